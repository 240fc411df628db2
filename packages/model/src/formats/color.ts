// CSS Color Module Level 4, section 6.1.
const colorNames =
  `aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown burlywood
  cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan darkgoldenrod darkgray
  darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen
  darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue dimgray dimgrey dodgerblue
  firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite gold goldenrod gray green greenyellow grey honeydew
  hotpink indianred indigo ivory khaki lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan
  lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen lightskyblue lightslategray
  lightslategrey lightsteelblue lightyellow lime limegreen linen magenta maroon mediumaquamarine mediumblue
  mediumorchid mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise mediumvioletred
  midnightblue mintcream mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid
  palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum powderblue purple
  rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown seagreen seashell sienna silver skyblue
  slateblue slategray slategrey snow springgreen steelblue tan teal thistle tomato transparent turquoise violet wheat
  white whitesmoke yellow yellowgreen`.split(/\s+/);

/** A CSS colour: a name, `#` and hexadecimal digits, `rgb()` or `hsl()`. */
export function isColor(text: string): boolean {
  const color = text.toLowerCase();
  if (/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(color) || colorNames.includes(color)) return true;
  const [, space, inside = ''] = /^(rgb|hsl)a?\(([^()]{5,80})\)$/.exec(color) ?? [];
  const [first = '', second = '', third = '', alpha = '1', ...rest] = inside.trim().split(/\s*[,/]\s*|\s+/);
  if (space === undefined || rest.length > 0 || !isUpTo(alpha, 1)) return false;
  if (space === 'rgb') return [first, second, third].every((channel) => isUpTo(channel, 255));
  return /^-?(?:\d*\.)?\d+(?:deg|rad|grad|turn)?$/.test(first) && isUpTo(second, 100) && isUpTo(third, 100);
}

function isUpTo(amount: string, most: number): boolean {
  return /^(?:\d*\.)?\d+%?$/.test(amount) && Number.parseFloat(amount) <= (amount.endsWith('%') ? 100 : most);
}
