package server

import (
	"context"

	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/linkcheck"
	"github.com/dottrina/dottrina/internal/schedule"
)

// newScheduler returns what runs the sources and the housekeeping. The demo checks no links,
// since it must ask nothing of any other machine.
func (s Server) newScheduler() *schedule.Scheduler {
	o := schedule.Options{Store: s.Store, Settings: s.Settings, Log: s.Log, Version: s.Version}
	if !s.Demo {
		o.Tasks = []schedule.Task{
			{Name: linkcheck.Task, Timetable: s.Settings.Schedule.LinkChecks(), Run: s.checkLinks},
		}
	}
	o.Tasks = append(o.Tasks, s.indexer.Task())
	return schedule.New(o)
}

func (s Server) checkLinks(ctx context.Context) error {
	planner, err := jobs.NewPlanner(s.Settings, s.Store, s.Log, s.Version)
	if err != nil {
		return err
	}
	checker := planner.LinkChecker()
	checker.Progress = func(done int, share float64) { schedule.Advance(ctx, done, share) }
	summary, err := checker.Run(ctx)
	if err == nil {
		s.Log.Info("links checked", "alive", summary.Alive, "gone", summary.Gone,
			"failing", summary.Failing, "unknown", summary.Unknown)
	}
	return err
}
