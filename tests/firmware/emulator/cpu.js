// Makes rp2040js several times faster, and changes no result.
// It finds each instruction by a chain of 90 ifs. This rewrites that chain as a switch on a table,
// with the same bodies. It depends on the layout of the version that package.json names.
export function decodeByTable(core) {
  const source = core.executeInstruction.toString();
  const lastOfFetch = 'let deltaCycles = 1;';
  const chainStart = source.indexOf(lastOfFetch) + lastOfFetch.length;

  const conditions = [];
  const asCase = (_line, _else, condition) => {
    const before = conditions.length
      ? 'break;'
      : 'switch (wideInstruction ? classify(opcode, opcode2) : table[opcode]) {';
    return `${before} case ${conditions.push(condition) - 1}: {`;
  };
  const cases = source
    .slice(chainStart)
    .replace(/^ {8}(else )?if \((.*)\) \{$/gm, asCase)
    .replace(/^ {8}else \{$/m, 'break; default: {')
    .replace('        this.cycles += deltaCycles;', '} $&');

  const tests = conditions.map((condition, number) => `if (${condition}) return ${number};`);
  const classify = new Function('opcode', 'opcode2', `${tests.join('\n')} return 255;`);
  const table = Uint8Array.from({ length: 65536 }, (_, opcode) => classify(opcode, 0));

  // What the bodies use of their own module.
  const scope = `
    const spRegister = 13, pcRegister = 15, LOG_NAME = 'core';
    const signExtend8 = (v) => (v << 24) >> 24, signExtend16 = (v) => (v << 16) >> 16;`;
  const build = new Function(
    'classify',
    'table',
    `${scope} return function ${source.slice(0, chainStart)}${cases}`,
  );
  Object.getPrototypeOf(core).executeInstruction = build(classify, table);
}
