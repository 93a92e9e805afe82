"""asyncio as a board has it: one loop, which is there before ``run`` and after it."""

from __future__ import annotations

import asyncio
import threading
from contextlib import ExitStack, suppress
from typing import Any
from unittest.mock import patch


def use_one_loop(stack: ExitStack) -> None:
    loop, real_run, real_create_task = asyncio.new_event_loop(), asyncio.run, asyncio.create_task

    def is_for_this_loop() -> bool:
        is_main = threading.current_thread() is threading.main_thread()
        return is_main and asyncio._get_running_loop() is None and not loop.is_closed()

    def run(awaitable: Any, **options: Any) -> Any:
        if is_for_this_loop():
            return loop.run_until_complete(awaitable)
        return real_run(awaitable, **options)

    def create_task(coroutine: Any, **options: Any) -> Any:
        return (loop.create_task if is_for_this_loop() else real_create_task)(coroutine, **options)

    def close() -> None:
        for task in asyncio.all_tasks(loop):
            task._log_destroy_pending = False  # type: ignore[attr-defined]
            with suppress(BaseException):  # It may draw as it ends, on a run that is over.
                task.get_coro().close()
        asyncio.set_event_loop(None)
        loop.close()

    asyncio.set_event_loop(loop)
    stack.callback(close)
    additions: dict[str, Any] = {
        "run": run,
        "create_task": create_task,
        "sleep_ms": lambda ms: asyncio.sleep(ms / 1000),
        "wait_for_ms": lambda task, ms: asyncio.wait_for(task, ms / 1000),
    }
    stack.enter_context(patch.multiple(asyncio, create=True, **additions))
