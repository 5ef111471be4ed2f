// Decides where the header stops and the message begins. All up to the time and the level is header. After them, a
// column needs evidence, since a log's messages can begin alike too.
import { isMention, mixesFreely, openingOf, restsAfter, standsApart } from './bare-words.ts';
import { rolesOf, valuesOf, type Role } from './roles.ts';
import { distinct, shareOf } from './tally.ts';
import { followerOf, isAnchor, lengthBeforeMessage, openBrackets, type Walk } from './walk.ts';

/** How many of a walk's columns belong to the header. */
export function headerLength(walk: Walk): number {
  let length = walk.columns.findLastIndex(isAnchor) + 1;
  for (let column = length; length > 0 && column < walk.columns.length && column - length < 6; column++) {
    const roles = rolesOf(walk, column + 1);
    const isOutside =
      openBrackets([...walk.marks.slice(0, column + 1), closingMarks(walk, column)]).length === 0;
    if (isOutside && endsHeader(walk, column, length, roles)) length = column + 1;
  }
  return length;
}

/** The marks after a column, if the message came next. */
function closingMarks(walk: Walk, column: number): string[] {
  return walk.marks[column + 1]!.slice(0, lengthBeforeMessage(walk, column + 1));
}

function isInBrackets({ marks }: Walk, column: number): boolean {
  return openBrackets(marks.slice(0, column + 1)).length > 0;
}

function endsHeader(walk: Walk, column: number, settled: number, roles: readonly Role[]): boolean {
  const { rows, marks, columns } = walk;
  const values = valuesOf(walk, column);
  const rests = restsAfter(walk, column);
  // Messages of many kinds follow, so what comes before them is no part of one kind of message.
  const kinds = distinct(rests.map(openingOf));
  const isVaried =
    (kinds >= 3 || mixesFreely(values, rests)) && shareOf(rests, (rest) => /^[\w.]+=/.test(rest)) < 0.9;
  const between = roles.slice(settled, column);
  const isNext = between.every((role) => role.label !== undefined || role.isEvident);
  const isBracketed = isInBrackets(walk, column);
  const isPhrase = shareOf(values, (value) => value.includes(' ')) > 0.5;
  if (shareOf(rests, (rest) => rest === '') > 0.5 || (isPhrase && !isBracketed)) return false;
  if (between.filter((role, place) => isProse(walk, settled + place, role)).length > Number(isVaried))
    return false;
  const followers = rows.map(({ text, ends }) => followerOf({ text, at: ends[column]! }));
  // In only some of the lines is it a field with a separator after it.
  if (marks[column + 1]!.length === 0 && shareOf(followers, (mark) => /[-|:]/.test(mark)) > 0.3) return false;
  const bare = between.flatMap((role, place) =>
    isBare(walk, settled + place, role) ? [valuesOf(walk, settled + place)] : [],
  );
  if (marks[column + 1]!.length === 0 && isMention(values, rests, bare)) return false;
  // The walk has crossed the message, and reached a `file:line` after it.
  if (bare.length > 0 && rests.every((rest) => /^(?:\S+\.py:)?\d+\W*$/.test(rest))) return false;
  if (roles[column]!.isEvident)
    return isNext || isVaried || (isBracketed && between.length < 2) || roles[column]!.name === 'lineno';

  const after = closingMarks(walk, column).join('');
  // Where all messages are alike, only the logger is taken on so little.
  const isName =
    roles[column]!.name === 'name' && !roles.slice(0, column).some(({ name }) => name === 'name');
  if (isBracketed) return isVaried || (isNext && isName) || between[0]?.isEvident === true;
  if (after !== '' && after !== '=') {
    const isUsual = marks.slice(1, column + 1).some((earlier) => earlier.join('') === after);
    const isSmall = values.every((value) => /^[a-z_\d]/.test(value));
    return isVaried
      ? columns[column] === 'word' || isUsual
      : isNext && isName && (isUsual || (after === ':' && isSmall && rows.length > 2));
  }
  if (after === '=' || !isVaried || columns[column] !== 'word') return false;
  const isPadded =
    distinct(rows.map(({ gaps }) => gaps[column + 1]![0])) > 1 &&
    shareOf(rows, ({ gaps }) => gaps[column + 1]![0]! > 1) > 0.3;
  return isPadded || roles[column - 1]?.label !== undefined || standsApart(values, rests, bare);
}

/** A column that nothing but spaces sets off, and whose values say nothing of what it is. */
function isBare(walk: Walk, column: number, role: Role): boolean {
  const isSetOff = walk.marks[column + 1]!.length > 0 || isInBrackets(walk, column);
  return !isSetOff && !role.label && !role.isEvident;
}

/** The same plain word in every line, with only spaces around it. */
function isProse(walk: Walk, column: number, role: Role): boolean {
  const values = valuesOf(walk, column);
  return isBare(walk, column, role) && distinct(values) === 1 && /^\p{L}+$/u.test(values[0]!);
}
