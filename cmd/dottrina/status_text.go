package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
)

func (s sourceStatus) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s (%s)\n", s.Name, commandLine(s.Source))
	fmt.Fprintf(&b, "  health: %s; %s", s.Health, plural(s.Records, "record"))
	if s.Tombstones > 0 {
		fmt.Fprintf(&b, ", %s", plural(s.Tombstones, "tombstone"))
	}
	if s.entry.Declared {
		b.WriteString("; defined in the settings")
	}
	b.WriteString("\n")
	if s.Kind != store.Import || s.entry.IsRemoving() {
		fmt.Fprintf(&b, "  %s\n", describeSchedule(s.entry))
	}
	switch run := s.LastRun; {
	case run == nil:
		b.WriteString("  no run has succeeded yet\n")
	case run.Finished.IsZero() && s.Running:
		fmt.Fprintf(&b, "  running since %s: %s so far\n", localTime(run.Started), plural(run.Done, "record"))
	case run.Finished.IsZero() && (!s.NextRun.IsZero() || s.entry.Order != nil):
		fmt.Fprintf(&b, "  the run that started %s was killed; a server will try again\n", localTime(run.Started))
	case run.Finished.IsZero():
		fmt.Fprintf(&b, "  the run that started %s was killed; run it again\n", localTime(run.Started))
	case run.Interrupted:
		fmt.Fprintf(&b, "  last run %s was interrupted: %s\n", localTime(run.Finished), run.Error)
	case run.Error != "":
		fmt.Fprintf(&b, "  last run %s FAILED: %s\n", localTime(run.Finished), run.Error)
	default:
		fmt.Fprintf(&b, "  last run %s: %s\n", localTime(run.Finished), describeCounts(run.Counts))
		for _, reason := range slices.Sorted(maps.Keys(run.SkippedBecause)) {
			fmt.Fprintf(&b, "    skipped %s: %s\n", console.Number(run.SkippedBecause[reason]), reason)
		}
		if run.ShortList {
			b.WriteString(shortListNote)
		}
	}
	if spared := s.entry.Spared; spared > 0 && s.LastRun.Spared == 0 {
		fmt.Fprintf(&b, "  the last full run missed %s, too many to delete without --allow-mass-deletion\n",
			plural(spared, "record"))
	}
	return b.String() + describeRejections(s.Rejections)
}

// describeRejections gives a few records for each reason, so that a common one hides no other.
func describeRejections(all []rejection) string {
	const most, mostAlike = 100, 5
	var b strings.Builder
	shown, alike := 0, map[string]int{}
	for _, r := range all {
		if alike[r.Reason]++; alike[r.Reason] <= mostAlike {
			fmt.Fprintf(&b, "  rejected %s: %s\n", r.Identifier, r.Reason)
			if shown++; shown == most {
				break
			}
		}
	}
	if len(all) > shown {
		fmt.Fprintf(&b, "  and %s more rejected; --json lists them all\n", console.Number(len(all)-shown))
	}
	return b.String()
}

func describeSchedule(e schedule.Entry) string {
	when := strings.TrimSpace("schedule: " + e.Timetable.String() + " " + e.Zone.String())
	switch {
	case e.IsRemoving():
		return "being removed"
	case e.Paused:
		return when + "; paused"
	case e.Next.IsZero():
		return "not scheduled"
	case !e.Next.After(time.Now()):
		return when + `; due now, for "dottrina serve" to run`
	}
	// The schedule may be in another zone than this machine.
	if when += "; next run " + localTime(e.Next) + e.Next.Local().Format(" MST"); e.NextIsFull {
		return when + " (full)"
	}
	return when
}

// commandLine shows what a source remembers, as it would be typed.
func commandLine(src store.Source) string {
	o := src.Options
	words := append([]string{string(src.Kind), o.URL}, o.Seeds...)
	if o.MaxPages > 0 {
		words = append(words, "--max-pages", strconv.Itoa(o.MaxPages))
	}
	for _, flag := range [][2]string{
		{"--prefix", o.Prefix}, {"--set", o.Set}, {"--select", o.Select}, {"--mapping", o.Mapping},
		{"--model", o.Model}, {"--focus", strings.Join(o.Focus, " --focus ")},
	} {
		if flag[1] != "" {
			words = append(words, flag[:]...)
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func localTime(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }
