import { isDate } from '../../formats/calendar.ts';
import { instantOf, readIsoMoment } from '../readers/date.ts';
import { type Moment, momentOfDate } from '../readers/moment.ts';
import { Refusal, type RuleFunction, type Validation } from '../rule.ts';

const dayLength = 86_400_000;
const notADate = new Refusal('Must be an ISO date or time, such as 2025-03-14T09:30:00Z.');

function momentOf(value: string | Date): Moment | undefined {
  return typeof value === 'string' ? readIsoMoment(value) : momentOfDate(value);
}

function dateRule(
  { name, label, description }: Pick<Validation, 'name' | 'label' | 'description'>,
  phrase: string,
  holds: (value: string | Date) => boolean | undefined,
): Validation {
  return {
    name,
    label,
    description,
    fits: ['string'],
    options: [],
    describe: () => phrase,
    build(): RuleFunction {
      const refusal = new Refusal(`Must be ${phrase}.`);
      return (value) => {
        if (typeof value !== 'string' && !(value instanceof Date)) return value;
        const verdict = holds(value);
        return verdict ? value : verdict === undefined ? notADate : refusal;
      };
    },
  };
}

export const isPast = dateRule(
  { name: 'is_past', label: 'In the past', description: 'A time must be before now, and a date before today in UTC.' },
  'in the past',
  (value) => {
    const moment = momentOf(value);
    return moment && instantOf(moment) + (typeof value === 'string' && isDate(value) ? dayLength : 0) <= Date.now();
  },
);

export const isFuture = dateRule(
  {
    name: 'is_future',
    label: 'In the future',
    description: 'A time must be after now, and a date after today in UTC.',
  },
  'in the future',
  (value) => {
    const moment = momentOf(value);
    return moment && instantOf(moment) > Date.now();
  },
);

function namesZone(value: string | Date): boolean | undefined {
  const moment = momentOf(typeof value === 'string' && /^\d\d:/.test(value) ? `2000-01-01T${value}` : value);
  return moment && moment.offset !== undefined;
}

export const hasTimezone = dateRule(
  { name: 'has_timezone', label: 'Has a time zone', description: 'A time must end in Z or an offset such as +01:00.' },
  'a time with a time zone',
  namesZone,
);

export const hasNoTimezone = dateRule(
  {
    name: 'has_no_timezone',
    label: 'Has no time zone',
    description: 'A time must be a local one, with no Z and no offset.',
  },
  'a time without a time zone',
  (value) => {
    const named = namesZone(value);
    return named === undefined ? undefined : !named;
  },
);
