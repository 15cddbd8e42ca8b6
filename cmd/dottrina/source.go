package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
)

func sourceCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "source",
		Short: "Schedule, pause, resume or remove a source",
		Long:  `"dottrina serve" runs the schedules, and notices these changes within seconds.`,
	}
	cmd.AddCommand(sourceScheduleCommand(a), sourceRemoveCommand(a), &cobra.Command{
		Use:   "pause NAME",
		Short: "Suspend a source's schedule, and stop the run that a server is making",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.changeSource(cmd.Context(), args[0], (*schedule.Scheduler).Pause)
		},
	}, &cobra.Command{
		Use:   "resume NAME",
		Short: "Let a paused source follow its schedule again",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.changeSource(cmd.Context(), args[0], (*schedule.Scheduler).Resume)
		},
	})
	return cmd
}

func sourceScheduleCommand(a *app) *cobra.Command {
	var zoneName string
	cmd := &cobra.Command{
		Use:   "schedule NAME WHEN",
		Short: "Say when a source runs: hourly, daily, weekly, monthly, never, or in cron syntax",
		Example: `  dottrina source schedule catalogo daily
  dottrina source schedule catalogo "30 2 * * mon-fri" --time-zone Europe/Rome`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			timetable, timetableErr := config.ParseTimetable(args[1])
			zone, zoneErr := config.ParseZone(zoneName)
			if err := cmp.Or(timetableErr, zoneErr); err != nil {
				return usageError(err)
			}
			reschedule := func(s *schedule.Scheduler, ctx context.Context, e schedule.Entry) error {
				if !cmd.Flags().Changed("time-zone") {
					zone = e.Zone
				}
				return s.Reschedule(ctx, e, timetable, zone)
			}
			return a.changeSource(cmd.Context(), args[0], reschedule)
		},
	}
	cmd.Flags().StringVar(&zoneName, "time-zone", "",
		"`zone` of the times (default the source's, or schedule.time_zone, or this machine's)")
	return cmd
}

func sourceRemoveCommand(a *app) *cobra.Command {
	var sure bool
	cmd := &cobra.Command{
		Use:   "remove NAME --yes",
		Short: "Remove a source, and turn its records into tombstones",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.removeSource(cmd.Context(), args[0], sure)
		},
	}
	cmd.Flags().BoolVar(&sure, "yes", false, "confirm the removal, which cannot be undone")
	return cmd
}

func (a *app) removeSource(ctx context.Context, name string, sure bool) error {
	scheduler, e, err := a.findSource(ctx, name)
	if err != nil {
		return err
	}
	held, err := a.store.Holdings(ctx, e.Source)
	switch {
	case err != nil:
		return err
	case e.Declared:
		return usageError(fmt.Errorf("%s is defined in the settings file: take it out of there first", name))
	case !sure:
		return usageError(fmt.Errorf("removing %s deletes its %s for good; add --yes if you mean it",
			name, plural(held.Records, "record")))
	case e.Running:
		a.log.Info("waiting for the run that is under way to stop", "source", name)
	}
	meter := a.stderr.Meter(name, "records")
	err = scheduler.Remove(ctx, e, func(done int) {
		meter.Set(done, float64(done)/float64(max(held.Records, 1)))
	})
	if meter.Close(); err != nil {
		return fmt.Errorf("removing %s: %w; run this again to finish", name, err)
	}
	_, err = fmt.Fprintf(a.stdout, "%s: removed, with %s\n", name, plural(held.Records, "record"))
	return err
}

// scheduler returns one that reads and changes plans. Only a server runs them.
func (a *app) scheduler(ctx context.Context) (*schedule.Scheduler, error) {
	settings, err := a.open(ctx)
	return schedule.New(schedule.Options{Store: a.store, Settings: settings, Log: a.log}), err
}

func (a *app) findSource(ctx context.Context, name string) (*schedule.Scheduler, schedule.Entry, error) {
	scheduler, err := a.scheduler(ctx)
	if err != nil {
		return nil, schedule.Entry{}, err
	}
	e, err := scheduler.Source(ctx, name)
	if errors.Is(err, store.ErrNoSource) {
		err = usageError(fmt.Errorf(`no source is named %q; "dottrina status" lists them`, name))
	}
	return scheduler, e, err
}

// changeSource makes a change, and prints the schedule that results.
func (a *app) changeSource(
	ctx context.Context, name string, change func(*schedule.Scheduler, context.Context, schedule.Entry) error,
) error {
	scheduler, e, err := a.findSource(ctx, name)
	if err != nil {
		return err
	}
	switch err := change(scheduler, ctx, e); {
	case errors.Is(err, schedule.ErrDeclared), errors.Is(err, schedule.ErrImported):
		return usageError(fmt.Errorf("%s: %w", name, err))
	case err != nil:
		return fmt.Errorf("%s: %w", name, err)
	}
	if e, err = scheduler.Source(ctx, name); err == nil {
		_, err = fmt.Fprintf(a.stdout, "%s: %s\n", name, describeSchedule(e))
	}
	return err
}
