package config_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
)

func TestWrongScheduleIsReportedWithItsLine(t *testing.T) {
	for line, want := range map[string]string{
		`schedule = "dayly"`:        `"dayly" is not a schedule`,
		`schedule = "61 * * * *"`:   "above maximum",
		`schedule = "0 0 30 2 *"`:   "never comes",
		`schedule = "02:30"`:        `write "30 2 * * *"`,
		`schedule = "@every 1s"`:    "five fields",
		`time_zone = "Europa/Roma"`: "not a time zone",
	} {
		path := filepath.Join(t.TempDir(), "d.toml")
		if err := os.WriteFile(path, []byte("[[repository]]\nname = 'a'\nurl = 'http://a'\n"+line), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := config.Load(path)
		if err == nil || !strings.Contains(err.Error(), "d.toml:4:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want line 4 and %q", line, err, want)
		}
	}
}

func TestAYearOfDueTimes(t *testing.T) {
	// These clocks change at 2:00, at midnight, and by half an hour.
	for _, name := range []string{"Europe/Rome", "America/New_York", "America/Santiago", "Australia/Lord_Howe"} {
		zone, err := config.ParseZone(name)
		if err != nil {
			t.Fatal(err)
		}
		for text, want := range map[string]int{
			"Daily": 365, "30 2 * * *": 365, "15 2 * * *": 365, "30 1 * * *": 365, "0 0 * * *": 365, "30 23 * * *": 365,
			"@weekly": 52, "30 2 * * 7": 52, "0 9 * * 6-7": 104, "monthly": 12, "never": 0, "": 0,
		} {
			timetable, err := config.ParseTimetable(text)
			if err != nil {
				t.Fatal(err)
			}
			start, got := time.Date(2027, 1, 1, 0, 0, -1, 0, zone.Location()), 0
			for due := timetable.Next(start, zone); due.Year() == 2027; due = timetable.Next(due.Add(time.Second), zone) {
				got++
			}
			if got != want {
				t.Errorf("%q in %s is due %d times in a year, want %d", text, name, got, want)
			}
		}
	}
}

func TestHourlyFollowsTheHoursAsTheyPass(t *testing.T) {
	zone, _ := config.ParseZone("Europe/Rome")
	hourly, _ := config.ParseTimetable("hourly")
	for _, month := range []time.Month{time.March, time.October} { // the clocks change in their last week
		for due := time.Date(2027, month, 24, 0, 0, 0, 0, time.UTC); due.Month() == month; due = due.Add(time.Hour) {
			if next := hourly.Next(due, zone); next.Sub(due) != time.Hour {
				t.Fatalf("after %v comes %v", due, next)
			}
		}
	}
}
