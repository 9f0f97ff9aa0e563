// CSS Counter Styles 3.
import type { Warn } from '../../base/error.js';
import type { Rule } from '../../css/sheet.js';
import { keywordOf, serialize, type Value } from '../../css/value.js';

interface CounterStyle {
  system: string;
  symbols: string[];
  /** For the additive system, what each symbol is worth. */
  weights?: number[];
  prefix?: string;
  suffix?: string;
  pad?: [length: number, symbol: string];
}

/** A longer representation gives way to decimal, as 3.1 allows. */
const MAX_SYMBOLS = 60;
const DECIMAL: CounterStyle = { system: 'numeric', symbols: [...'0123456789'] };
const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const ROMAN = 'm cm d cd c xc l xl x ix v iv i';

const alphabetic = (letters: string): CounterStyle => ({ system: 'alphabetic', symbols: [...letters] });
const bullet = (symbol: string): CounterStyle => ({ system: 'cyclic', symbols: [symbol], suffix: ' ' });
const digits = (zero: number): CounterStyle => ({
  ...DECIMAL,
  symbols: DECIMAL.symbols.map((_, i) => String.fromCharCode(zero + i)),
});
const roman = (symbols: string): CounterStyle => ({
  system: 'additive',
  symbols: symbols.split(' '),
  weights: [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1],
});

const PREDEFINED: Record<string, CounterStyle> = {
  none: { ...bullet(''), suffix: '' },
  decimal: DECIMAL,
  'decimal-leading-zero': { ...DECIMAL, pad: [2, '0'] },
  'lower-roman': roman(ROMAN),
  'upper-roman': roman(ROMAN.toUpperCase()),
  'lower-alpha': alphabetic(LATIN),
  'lower-latin': alphabetic(LATIN),
  'upper-alpha': alphabetic(LATIN.toUpperCase()),
  'upper-latin': alphabetic(LATIN.toUpperCase()),
  'lower-greek': alphabetic('αβγδεζηθικλμνξοπρστυφχψω'),
  'arabic-indic': digits(0x660),
  persian: digits(0x6f0),
  devanagari: digits(0x966),
  bengali: digits(0x9e6),
  thai: digits(0xe50),
  'cjk-decimal': { system: 'numeric', symbols: [...'〇一二三四五六七八九'], suffix: '、' },
  disc: bullet('•'),
  circle: bullet('❍'),
  square: bullet('■'),
  'disclosure-open': bullet('▼'),
  'disclosure-closed': bullet('➤'),
};

function represent({ system, symbols, weights = [] }: CounterStyle, value: number): string | undefined {
  const base = symbols.length;
  if (base === 0) return undefined;
  if (system === 'cyclic') return symbols.at((value - 1) % base);
  if (system === 'fixed') return symbols[value - 1];
  if (system === 'numeric' && value <= 0)
    return value === 0 ? symbols[0] : `-${represent({ system, symbols }, -value) ?? -value}`;
  if (value < 1) return undefined;
  if (system === 'symbolic')
    return value > base * MAX_SYMBOLS ? undefined : symbols[(value - 1) % base].repeat(Math.ceil(value / base));
  let text = '';
  let rest = value;
  if (system === 'additive') {
    for (const [i, weight] of weights.entries()) {
      for (; weight > 0 && rest >= weight && text.length < MAX_SYMBOLS; rest -= weight) text += symbols[i];
    }
  } else {
    for (; rest > 0 && base > 1; rest = Math.floor(rest / base)) {
      if (system === 'alphabetic') rest--;
      text = symbols[rest % base] + text;
    }
  }
  return rest === 0 ? text : undefined;
}

export class CounterStyles {
  readonly #styles: Map<string, CounterStyle> = new Map(Object.entries(PREDEFINED));
  readonly #warn: Warn;

  constructor(atRules: Rule[], warn: Warn) {
    this.#warn = warn;
    for (const { name, prelude, declarations } of atRules) {
      if (name !== 'counter-style') continue;
      const get = (key: string): Value[] => declarations.findLast((it) => it.name === key)?.values ?? [];
      const texts = (key: string): string[] =>
        get(key).flatMap((it) => (it.type === 'string' || it.type === 'ident' ? it.value : []));
      const numbers = (key: string): number[] => get(key).flatMap((it) => (it.type === 'number' ? it.value : []));
      const [system = 'symbolic', extended = ''] = get('system').map(keywordOf);
      const symbols = texts(system === 'additive' ? 'additive-symbols' : 'symbols');
      const base =
        system === 'extends' ? this.#get(extended) : { system, symbols, weights: numbers('additive-symbols') };
      const [length] = numbers('pad');
      this.#styles.set(serialize(prelude), {
        ...base,
        prefix: texts('prefix')[0] ?? base.prefix,
        suffix: texts('suffix')[0] ?? base.suffix,
        pad: length ? [Math.min(length, MAX_SYMBOLS), texts('pad')[0] ?? ''] : base.pad,
      });
    }
  }

  format(value: number, name = 'decimal'): string {
    const style = this.#get(name);
    const text = represent(style, value) ?? String(value);
    return style.pad ? text.padStart(...style.pad) : text;
  }

  marker(value: number, name: string): string {
    const { prefix = '', suffix = '. ' } = this.#get(name);
    return prefix + this.format(value, name) + suffix;
  }

  #get(name: string): CounterStyle {
    const style = this.#styles.get(name) ?? this.#styles.get(name.toLowerCase());
    if (!style)
      this.#warn({ code: 'unsupported-css', message: `the counter style ${name} is unknown; decimal is used` });
    return style ?? DECIMAL;
  }
}
