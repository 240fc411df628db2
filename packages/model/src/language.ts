export { type ConfigSetting, configSettings } from './editor/config-settings.ts';
export { editorSchema, exampleOptionsOf } from './editor/editor-schema.ts';
export { type ExtensionKeyword, extensionKeywords } from './editor/extension-keywords.ts';
export { standardKeywordHelp } from './editor/standard-keywords.ts';
export {
  type CompiledExpression,
  compileCheck,
  compileExpression,
  type ExpressionSite,
  skipped,
} from './expression/compile.ts';
export { type FieldRead, fieldPathOf, fieldReads, fieldReference, renameInExpression } from './expression/fields.ts';
export { type ExpressionFunction, expressionFunctions } from './expression/functions.ts';
export { textPartsOf } from './expression/lower.ts';
export { parseExpression } from './expression/parse.ts';
export {
  type BinaryOperator,
  type Expression,
  ExpressionError,
  keyStepOf,
  operandsOf,
  type Span,
} from './expression/syntax.ts';
export { meaningOf, shapeUnder } from './expression/values.ts';
export { type Format, formats } from './formats/formats.ts';
export { convertLax, type LaxConfig, type LaxTarget, laxTargetOf } from './lax/lax.ts';
export { checkLanguage } from './lint/check-language.ts';
export { PatternTimeoutError } from './patterns/bounded.ts';
export { compilePattern, type Pattern, patternProblem } from './patterns/pattern.ts';
export { fromPythonPattern } from './patterns/python.ts';
export { optionsOf } from './rules/options.ts';
export { type DateStyle, dateReader, dateTimeReader } from './rules/readers/date.ts';
export { dateFormatPattern } from './rules/readers/date-format.ts';
export { type NumberStyle, numberReader, numberRespeller } from './rules/readers/number.ts';
export { isTimeZone } from './rules/readers/time-zone.ts';
export { readBoolean, readUuid } from './rules/readers/words.ts';
export * from './rules/registry.ts';
export * from './rules/rule.ts';
