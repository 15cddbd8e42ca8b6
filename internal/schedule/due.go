package schedule

import (
	"cmp"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/store"
)

// Health is one word on how a source or a task is doing.
type Health string

// The states of health.
const (
	Unrun   Health = "new"     // no run has ended yet
	Healthy Health = "ok"      // the last run was sound
	Warning Health = "warning" // it rejected records, its list was short, or deletions are held back
	Late    Health = "late"    // a run is long overdue, so no server is running the schedules
	Failing Health = "failing" // the last run failed, or was killed
)

// Healths lists the states of health.
func Healths() []Health { return []Health{Unrun, Healthy, Warning, Late, Failing} }

const (
	// A failed run is tried again after firstRetry, and each time after twice as long as before.
	firstRetry   = 5 * time.Minute
	longestRetry = 24 * time.Hour
	lateAfter    = time.Hour
)

// reckon works out an entry's health and next run from its runs, newest first, and its last sweep.
func (e *Entry) reckon(runs []store.Run, sweep store.Run, common config.Schedule) {
	if e.UnderWay() != nil {
		runs = runs[1:]
	}
	last := e.tally(runs)
	if !e.Paused && !e.Timetable.IsNever() && !e.IsRemoving() {
		e.Next = e.due(last, cmp.Or(e.Zone, common.TimeZone))
		if from := cmp.Or(sweep.Started, e.since); e.Source.Kind == store.Harvest && !from.IsZero() {
			full := common.FullHarvests().Next(from, cmp.Or(e.Zone, common.TimeZone))
			e.NextIsFull = !full.IsZero() && (!full.After(e.Next) || !full.After(time.Now()))
		}
	}
	switch {
	case e.Failures > 0:
		e.Health = Failing
	case last == nil:
		e.Health = Unrun
	case !e.Running && !e.Next.IsZero() && time.Since(e.Next) > lateAfter:
		e.Health = Late
	case last.Rejected > 0 || last.ShortList || e.Spared > 0:
		e.Health = Warning
	default:
		e.Health = Healthy
	}
}

// tally counts the failures, and returns the latest run that counts. One that was interrupted does
// not, so that it is still due.
func (e *Entry) tally(runs []store.Run) (last *store.Run) {
	for i, run := range runs {
		if run.Interrupted {
			continue
		}
		last = cmp.Or(last, &runs[i])
		// Reading the source again would not change the mind of the guard against mass deletion.
		if !run.Finished.IsZero() && (run.Error == "" || run.Spared > 0) {
			e.LastSuccess, e.LastCounts = run.Finished, run.Counts
			break
		}
		e.Failures++
	}
	return last
}

// due is the first time in the timetable after the last run, however many have passed since.
func (e *Entry) due(last *store.Run, zone config.Zone) time.Time {
	now := time.Now()
	switch {
	case e.UnderWay() != nil:
		return e.Timetable.Next(e.Last.Started, zone)
	case last == nil && e.task != nil:
		return e.Timetable.Next(cmp.Or(e.since, now), zone)
	case last == nil, last.Started.Sub(now) > longestRetry: // the clock was wrong, and has been put back
		return now
	}
	next := e.Timetable.Next(last.Started, zone)
	if e.Failures > 0 {
		wait := min(firstRetry<<min(e.Failures-1, 16), longestRetry)
		if retry := cmp.Or(last.Finished, last.Started).Add(wait); retry.Before(next) {
			return retry
		}
	}
	return next
}
