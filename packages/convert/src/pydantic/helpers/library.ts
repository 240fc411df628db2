import { HelperLibrary } from '../../blueprint/helper-library.ts';
import { coercionHelpers } from './coercions.ts';
import { coreHelpers } from './core.ts';
import { dateHelpers } from './dates.ts';
import { formatHelpers } from './formats.ts';
import { formulaHelpers } from './formulas.ts';
import { objectHelpers } from './objects.ts';
import { ruleHelpers } from './rules.ts';

/** Each comes after those that it needs while the module loads. */
export const pydanticHelpers = new HelperLibrary(
  [coreHelpers, coercionHelpers, dateHelpers, formatHelpers, ruleHelpers, objectHelpers, formulaHelpers],
  {
    separator: /\n\n\n/,
    name: /^(?:def|class) (\w+)|^ *(\w+) = /m,
    noise: /""".*"""|"(?:[^"\\\n]|\\.)*"|# .*|\.\w+|\w+=(?!=)|(?<=[(,] ?)\w+: /g,
  },
);

const modules = ['base64', 'calendar', 'copy', 'functools', 'ipaddress', 'itertools', 'json', 'math', 're'];
const standardNames = {
  'collections.abc': 'Callable Iterable',
  datetime: 'date datetime time timedelta timezone',
  decimal: 'Decimal',
  fractions: 'Fraction',
  typing: 'TYPE_CHECKING Annotated Any Literal Optional TypeVar Union',
  uuid: 'UUID uuid4',
  zoneinfo: 'ZoneInfo',
};
// The last two are installed with Pydantic.
const pydanticNames = {
  pydantic: `AfterValidator AliasChoices AliasPath BaseModel BeforeValidator ConfigDict Field RootModel Secret SecretStr SerializeAsAny Strict
    StrictBool TypeAdapter ValidationError WrapSerializer WrapValidator computed_field model_serializer model_validator`,
  pydantic_core: 'PydanticUndefined from_json to_jsonable_python',
  typing_extensions: 'TypeAliasType',
};

export const importableNames = [
  ...modules,
  ...Object.values({ ...standardNames, ...pydanticNames }).flatMap((names) => names.split(/\s+/)),
];

function importsFrom(table: Record<string, string>, used: ReadonlySet<string>): string[] {
  return Object.entries(table).flatMap(([module, all]) => {
    const names = all.split(/\s+/).filter((name) => used.has(name));
    const line = `from ${module} import ${names.join(', ')}`;
    if (line.length <= 120) return names.length > 0 ? line : [];
    return `from ${module} import (\n${names.map((name) => `    ${name},\n`).join('')})`;
  });
}

export function importsFor(used: ReadonlySet<string>): string {
  const standard = [
    ...modules.filter((name) => used.has(name)).map((name) => `import ${name}`),
    ...importsFrom(standardNames, used),
  ];
  return [standard.join('\n'), importsFrom(pydanticNames, used).join('\n')].filter(Boolean).join('\n\n');
}
