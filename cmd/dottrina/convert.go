package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func convertCommand(a *app) *cobra.Command {
	var mapping, format string
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Print the records of exported files as Dublin Core",
		Long:  `Convert reads what import reads. It selects nothing and does not touch the data folder.`,
		Example: `  dottrina convert export.mrc --to csv > export.csv
  dottrina convert catalogo.csv --mapping catalogo.toml`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			out, err := export.NewWriter(a.stdout, format)
			if err != nil {
				return usageError(err)
			}
			return cmp.Or(a.convert(cmd.Context(), args, mapping, out), out.Close())
		},
	}
	cmd.Flags().StringVar(&mapping, "mapping", "", mappingUsage)
	cmd.Flags().StringVar(&format, "to", "jsonl", "output `format`: "+export.Formats())
	return cmd
}

func (a *app) convert(ctx context.Context, names []string, mapping string, out *export.Writer) error {
	settings, err := a.settings()
	if err != nil {
		return err
	}
	planner, err := a.planner()
	if err != nil {
		return err
	}
	domain := cmp.Or(settings.Provider.Identifier, store.DefaultDomain)
	emit := func(r *record.Record) error { return cmp.Or(context.Cause(ctx), out.Write(r)) }
	var errs []error
	var rejected int
	for _, f := range a.files(names) {
		src := store.Source{Name: jobs.FileSourceName(f.Name), Options: store.SourceOptions{Mapping: mapping}}
		summary, err := planner.Convert(src, domain, f, emit)
		if rejected += summary.Rejected; err != nil {
			errs = append(errs, fmt.Errorf("convert %s: %w", f.Name, err))
		}
	}
	if errs == nil && rejected > 0 {
		return exitError{fmt.Errorf("%s rejected", plural(rejected, "record")), exitRejected}
	}
	return errors.Join(errs...)
}
