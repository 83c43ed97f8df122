import { describe, expect, test } from "vitest";
import { condition, problemOf } from "./evaluate.js";

const during = (schedule, at) => condition('during("s")', { schedules: { s: schedule } })({}, { now: Date.parse(at) });

// 2027-01-04 is a Monday.
describe.each([
  [
    "office hours",
    { zone: "Europe/Belgrade", days: ["Monday", "TUE"], from: "8:00", to: "16:00" },
    ["2027-01-04T07:00:00Z", "2027-01-05T14:59:59.999Z", "2027-07-05T06:00:00Z", "1969-12-29T07:00:00Z"],
    ["2027-01-04T06:59:59.999Z", "2027-01-04T15:00:00Z", "2027-01-06T09:00:00Z", "2027-07-05T14:00:00Z"],
  ],
  [
    "a night that belongs to its first day",
    { zone: "UTC", days: "fri", from: "22:00", to: "06:00", except: "2027-01-15" },
    ["2027-01-08T22:00:00Z", "2027-01-09T05:59:59Z"],
    ["2027-01-08T05:00:00Z", "2027-01-09T06:00:00Z", "2027-01-09T22:00:00Z", "2027-01-16T01:00:00Z"],
  ],
  [
    "an evening up to midnight",
    { zone: "UTC", days: "mon", from: "22:00", to: "00:00" },
    ["2027-01-04T23:59:59.999Z"],
    ["2027-01-04T00:00:00Z", "2027-01-05T00:00:00Z"],
  ],
  [
    "dates on the zone's calendar",
    { zone: "Pacific/Kiritimati", dates: ["2027-07-01..2027-07-14", "2028-02-29"], except: "2027-07-04..2027-07-05" },
    ["2027-06-30T10:00:00Z", "2027-07-14T09:59:59Z", "2027-07-05T10:00:00Z", "2028-02-29T00:00:00Z"],
    ["2027-06-30T09:59:59Z", "2027-07-14T10:00:00Z", "2027-07-03T10:00:00Z", "2027-07-05T09:59:59Z"],
  ],
  [
    "several windows",
    [
      { zone: "Asia/Kathmandu", to: "01:00" },
      { zone: "-03:30", from: "23:00", to: "24:00" },
    ],
    ["2027-01-04T18:15:00Z", "2027-01-04T02:30:00Z"],
    ["2027-01-04T18:14:59Z", "2027-01-04T03:30:00Z"],
  ],
])("%s", (_, schedule, inside, outside) => {
  test.each(inside)("holds at %s", (at) => expect(during(schedule, at)).toBe(true));
  test.each(outside)("does not hold at %s", (at) => expect(during(schedule, at)).toBe(false));
});

test.each([
  [{ zone: "Mars/Olympus" }, "not a time zone"],
  [{ zone: "BST" }, "not a time zone"],
  [{ days: "mon-fri" }, "not a day"],
  [{ days: "t" }, "not a day"],
  [{ from: "8am" }, "not a time of day"],
  [{ from: "08:60" }, "not a time of day"],
  [{ to: "24:01" }, "not a time of day"],
  [{ from: "24:00", to: "01:00" }, "cannot start"],
  [{ from: "08:00", to: "8:00" }, "the same"],
  [{ dates: "2027-02-29" }, "not a date"],
  [{ except: "2027-07-01.." }, "not a date"],
  [{ dates: "2027-07-14..2027-07-01" }, "ends before"],
])("%j is refused", (window, message) => {
  expect(problemOf("true", { schedules: { s: { zone: "UTC", ...window } } }).message).toContain(message);
});
