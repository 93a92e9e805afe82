"""Receives DDP, the protocol of WLED, FPP, xLights, LedFx and Hyperion."""
