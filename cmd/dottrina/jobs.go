package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/search"
)

// sideBySide is how many sources run at once.
const sideBySide = 4

// jobFlags are the flags of every command that changes records.
type jobFlags struct{ noIndex, json bool }

func (f *jobFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.noIndex, "no-index", false, "leave the search index for the next search or server")
	cmd.Flags().BoolVar(&f.json, "json", false, "print the summary as JSON")
}

// sourceFlags registers what harvest and import have in common.
func sourceFlags(cmd *cobra.Command, req *jobs.Request) {
	flags := cmd.Flags()
	flags.StringVar(&req.Name, "name", "", "`name` of the source")
	mappingFlags(cmd, &req.Source.Select, &req.Source.Mapping)
	flags.BoolVar(&req.Run.Full, "full", false,
		"read everything, and delete what the source no longer has")
	flags.BoolVar(&req.Run.AllowMassDeletion, "allow-mass-deletion", false,
		"let --full delete more than a quarter of the source's records")
}

// clearIfEmpty lets a flag that is given as "" take away the option that a source remembers.
func clearIfEmpty(cmd *cobra.Command, flag string, option *string) {
	if *option == "" && cmd.Flags().Changed(flag) {
		*option = jobs.Cleared
	}
}

func mappingFlags(cmd *cobra.Command, selection, mapping *string) {
	cmd.Flags().StringVar(selection, "select", "",
		"`which` records to keep: all, dewey or law (default law for MARC, all for the rest)")
	cmd.Flags().StringVar(mapping, "mapping", "", mappingUsage)
}

const mappingUsage = "unimarc, marc21, dogi, dc or a mapping `file` (default auto: by content)"

// planner returns a planner on the store, if that is open.
func (a *app) planner() (*jobs.Planner, error) {
	settings, err := a.settings()
	if err != nil {
		return nil, err
	}
	return jobs.NewPlanner(settings, a.store, a.log, buildVersion())
}

// runJobs plans some jobs, runs them, updates the index and reports. A job that fails stops no other.
func (a *app) runJobs(ctx context.Context, f jobFlags, plan func(*jobs.Planner) ([]jobs.Job, error)) error {
	if _, err := a.open(ctx); err != nil {
		return err
	}
	planner, err := a.planner()
	if err != nil {
		return err
	}
	planned, err := plan(planner)
	if err != nil {
		return err
	}
	var meters sync.Map
	planner.Progress = func(source string, done int, share float64) {
		if m, ok := meters.Load(source); ok {
			m.(*console.Meter).Set(done, share)
		}
	}
	results := make([]result, len(planned))
	var group errgroup.Group
	group.SetLimit(sideBySide)
	for i, job := range planned {
		group.Go(func() error {
			meter := a.stderr.Meter(job.Source.Name, "records")
			defer meter.Close()
			meters.Store(job.Source.Name, meter)
			summary, err := job.Run(ctx)
			results[i] = newResult(job, summary, err)
			return nil
		})
	}
	_ = group.Wait() // failures are in the results
	err = a.report(results, f.json)
	if !f.noIndex && ctx.Err() == nil {
		if _, indexErr := search.Update(ctx, a.store); indexErr != nil && !errors.Is(indexErr, index.ErrLocked) {
			return exitError{errors.Join(err, fmt.Errorf("the records are saved, but: %w", indexErr)), exitFailed}
		}
	}
	return err
}

// files describes the files that the user named.
func (a *app) files(names []string) []ingest.File {
	files := make([]ingest.File, len(names))
	for i, name := range names {
		files[i] = ingest.File{Name: name, Open: func() (io.ReadCloser, error) { return a.input(name) }}
		if info, err := os.Stat(name); err == nil {
			files[i].Size = info.Size()
		}
	}
	return files
}
