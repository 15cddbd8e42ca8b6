package config

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"
	_ "time/tzdata" // Windows and small containers have no zones of their own.

	"github.com/robfig/cron/v3"
)

// Schedule holds what the timetables have in common, and those that belong to no source.
type Schedule struct {
	TimeZone    Zone      `toml:"time_zone"`
	FullHarvest Timetable `toml:"full_harvest"`
	LinkCheck   Timetable `toml:"link_check"`
}

// FullHarvests says from when a repository's next scheduled harvest is a full one.
func (s Schedule) FullHarvests() Timetable { return cmp.Or(s.FullHarvest, Weekly) }

// LinkChecks says when the links are checked.
func (s Schedule) LinkChecks() Timetable { return cmp.Or(s.LinkCheck, Weekly) }

// A Timetable is "hourly", "daily", "weekly", "monthly", "never", or five fields in cron syntax.
// The zero value is never due.
type Timetable struct{ text string }

// The timetables that the program itself chooses.
var (
	Daily  = Timetable{"daily"}
	Weekly = Timetable{"weekly"}
	Never  = Timetable{never}
)

const never = "never"

// The named timetables run at night, after the hour in which Italian clocks change.
var namedTimetables = map[string]string{
	"hourly": "0 * * * *", "daily": "0 3 * * *", "weekly": "0 3 * * 0", "monthly": "0 3 1 * *",
}

// ParseTimetable checks a timetable. An empty text gives the zero value.
func ParseTimetable(text string) (Timetable, error) {
	t := Timetable{strings.TrimPrefix(strings.ToLower(strings.Join(strings.Fields(text), " ")), "@")}
	if t.IsNever() {
		return t, nil
	}
	if _, err := t.spec(); err != nil {
		return Timetable{}, notASchedule(text, err)
	}
	if t.Next(time.Now(), Zone{}).IsZero() {
		return Timetable{}, fmt.Errorf("the schedule %q names a day that never comes", text)
	}
	return t, nil
}

func notASchedule(text string, cause error) error {
	for _, layout := range []string{"15:04", "15.04"} {
		if t, err := time.Parse(layout, strings.TrimSpace(text)); err == nil {
			return fmt.Errorf(`%q is not a schedule: for that time of each day, write "%d %d * * *"`,
				text, t.Minute(), t.Hour())
		}
	}
	return fmt.Errorf(`%q is not a schedule (%w): use "hourly", "daily" (at 3:00), "weekly", "monthly", `+
		`"never", or cron syntax such as "30 2 * * mon-fri"`, text, cause)
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (t *Timetable) UnmarshalText(text []byte) (err error) {
	*t, err = ParseTimetable(string(text))
	return err
}

// MarshalText implements [encoding.TextMarshaler].
func (t Timetable) MarshalText() ([]byte, error) { return []byte(t.text), nil }

func (t Timetable) String() string { return cmp.Or(t.text, never) }

// IsNever reports whether the timetable has no times.
func (t Timetable) IsNever() bool { return t.String() == never }

func (t Timetable) spec() (*cron.SpecSchedule, error) {
	fields := strings.Fields(cmp.Or(namedTimetables[t.text], t.text))
	if len(fields) != 5 || strings.ContainsAny(t.text, "@=") {
		return nil, errors.New("cron has five fields: minute, hour, day, month, weekday")
	}
	// Sunday is also 7 in a crontab, but not in the library.
	weekdays := strings.Split(fields[4], ",")
	for i, days := range weekdays {
		if days == "7" {
			weekdays[i] = "0"
		} else if first, ok := strings.CutSuffix(days, "-7"); ok {
			weekdays[i] = first + "-6,0"
		}
	}
	fields[4] = strings.Join(weekdays, ",")
	parsed, err := cron.ParseStandard(strings.Join(fields, " "))
	spec, _ := parsed.(*cron.SpecSchedule) // only "@every" gives another type
	return spec, err
}

// Next returns the first due time after a moment, or zero if there is none.
//
// A time of day that the clocks skip, or repeat, is due once on that day as on any other.
func (t Timetable) Next(after time.Time, in Zone) time.Time {
	spec, err := t.spec()
	if err != nil {
		return time.Time{}
	}
	zone := in.Location()
	if allHours := uint64(1<<24 - 1); spec.Hour&allHours == allHours {
		return spec.Next(after.In(zone)) // what runs in every hour follows the hours as they pass
	}
	// The clock on the wall is read as if in UTC, where every day has each time once.
	for wall := sameClock(after.In(zone), time.UTC); ; {
		if wall = spec.Next(wall); wall.IsZero() {
			return wall
		}
		if due := sameClock(wall, zone); due.After(after) {
			return due
		}
	}
}

func sameClock(t time.Time, in *time.Location) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, in)
}

// A Zone is a time zone, such as "Europe/Rome". The zero value is the machine's.
type Zone struct{ location *time.Location }

// ParseZone finds a zone by name. An empty name gives the zero value.
func ParseZone(name string) (Zone, error) {
	if name = strings.TrimSpace(name); name == "" {
		return Zone{}, nil
	}
	location, err := time.LoadLocation(name)
	if err != nil {
		return Zone{}, fmt.Errorf(`%q is not a time zone, such as "Europe/Rome" or "UTC"`, name)
	}
	return Zone{location}, nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (z *Zone) UnmarshalText(text []byte) (err error) {
	*z, err = ParseZone(string(text))
	return err
}

// MarshalText implements [encoding.TextMarshaler].
func (z Zone) MarshalText() ([]byte, error) { return []byte(z.String()), nil }

// String is empty for the zero value.
func (z Zone) String() string {
	if z.location == nil {
		return ""
	}
	return z.location.String()
}

// Location is never nil.
func (z Zone) Location() *time.Location { return cmp.Or(z.location, time.Local) }
