package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/check"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

func checkCommand(a *app) *cobra.Command {
	var given store.SourceOptions
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check URL|NAME",
		Short: "Test an OAI-PMH endpoint and preview its records",
		Long: `Check makes a few requests to a repository, and reports what is wrong with it and what that
means for harvesting, its formats and sets, and how some of its records would be mapped.
It stores nothing.

Exit status: 0 if the repository can be harvested, even with warnings; 1 if it cannot.`,
		Example: `  dottrina check https://catalogo.example.org/oai
  dottrina check catalogo --prefix oai_dc --json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			report, err := a.check(cmd.Context(), args[0], given)
			if err != nil {
				return err
			}
			if asJSON {
				err = a.json().Encode(report)
			} else {
				err = report.WriteText(a.stdout)
			}
			if err == nil && !report.Harvestable {
				return fmt.Errorf("%s cannot be harvested; the report says why", report.URL)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&given.Prefix, "prefix", "", "`prefix` of the format (default the richest)")
	cmd.Flags().StringVar(&given.Set, "set", "", "check only this `set`")
	mappingFlags(cmd, &given.Select, &given.Mapping)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as JSON")
	return cmd
}

func (a *app) check(ctx context.Context, target string, given store.SourceOptions) (*check.Report, error) {
	if err := a.openForCheck(ctx, target); err != nil {
		return nil, err
	}
	planner, err := a.planner()
	if err != nil {
		return nil, err
	}
	client, src, err := planner.Client(ctx, target)
	if err != nil {
		return nil, err
	}
	o := &src.Options
	o.Select, o.Mapping = cmp.Or(given.Select, o.Select), cmp.Or(given.Mapping, o.Mapping)
	preview, err := planner.Previewer(src)
	if err != nil {
		return nil, err
	}
	return check.Run(ctx, check.Options{
		Client: client, Prefix: cmp.Or(given.Prefix, o.Prefix), Set: cmp.Or(given.Set, o.Set), Preview: preview,
	})
}

// openForCheck opens the store if the target is a source's name. An address typed without its
// "https://" looks like one, and must not leave a new data folder behind.
func (a *app) openForCheck(ctx context.Context, target string) error {
	settings, err := a.openForModel(ctx)
	if err != nil || jobs.IsAddress(target) {
		return err
	}
	if _, declared := settings.Repository(target); !declared && !a.hasStore() {
		return usageError(fmt.Errorf(
			"there is no source named %q; an address starts with http:// or https://", target))
	}
	_, err = a.open(ctx)
	return err
}
