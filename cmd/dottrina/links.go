package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/linkcheck"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
)

func linksCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{Use: "links", Short: "Find the online documents that have gone"}
	cmd.AddCommand(linksCheckCommand(a), linksListCommand(a))
	return cmd
}

func linksCheckCommand(a *app) *cobra.Command {
	var asJSON bool
	var delay, maxTime time.Duration
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Check the records' addresses now, as serve does each week",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			planner, err := a.planner()
			if err != nil {
				return err
			}
			checker := planner.LinkChecker()
			checker.Delay, checker.MaxTime = delay, maxTime
			summary, err := checkLinks(cmd.Context(), checker)
			switch {
			case errors.Is(err, store.ErrBusy):
				return errors.New("a link check is under way already; /admin shows how far it has got")
			case err != nil:
				return err
			case asJSON:
				return a.json().Encode(summary)
			}
			_, err = fmt.Fprintln(a.stdout, summary)
			return err
		},
	}
	cmd.Flags().DurationVar(&delay, "delay", linkcheck.DefaultDelay, "`pause` between two requests to one site")
	cmd.Flags().DurationVar(&maxTime, "max-time", linkcheck.DefaultMaxTime, "stop after this `time`")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the summary as JSON")
	return cmd
}

// checkLinks makes the run that serve would, so that the admin pages show it and the two never overlap.
func checkLinks(ctx context.Context, checker linkcheck.Checker) (summary linkcheck.Summary, err error) {
	err = schedule.Task{Name: linkcheck.Task, Run: func(ctx context.Context) (err error) {
		checker.Progress = func(done int, share float64) { schedule.Advance(ctx, done, share) }
		summary, err = checker.Run(ctx)
		return err
	}}.Perform(ctx, checker.Store)
	return summary, err
}

func linksListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the addresses that have gone, and since when",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			gone, err := a.store.GoneAddresses(cmd.Context(), 0, math.MaxInt32)
			if err == nil && asJSON {
				return a.json().Encode(map[string][]store.Address{"gone": append([]store.Address{}, gone...)})
			}
			if err == nil && len(gone) == 0 {
				fmt.Fprintln(a.stderr, `No address is known to have gone. "dottrina links check" looks now.`)
			}
			for _, g := range gone {
				fmt.Fprintf(a.stdout, "%s\t%s\t%s\t%s\n",
					g.Since.Format(time.DateOnly), g.Cause, printable(g.URL), g.Record)
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the addresses as JSON")
	return cmd
}
