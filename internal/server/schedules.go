package server

import "github.com/dottrina/dottrina/internal/schedule"

// newScheduler returns what runs the sources and the housekeeping. The demo has no housekeeping.
func (s Server) newScheduler() *schedule.Scheduler {
	o := schedule.Options{Store: s.Store, Settings: s.Settings, Log: s.Log, Version: s.Version}
	if !s.Demo {
		o.Tasks = s.Tasks
	}
	return schedule.New(o)
}
