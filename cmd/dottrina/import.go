package main

import (
	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/jobs"
)

func importCommand(a *app) *cobra.Command {
	var req jobs.Request
	var flags jobFlags
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Add exported files to the catalogue",
		Long: `Import reads UNIMARC, MARC 21, DoGi, Dublin Core and CSV, gzipped or not, and tells them apart
by their content. Other CSV and XML needs a short mapping file: see "dottrina mapping --help".
"-" is standard input.

Each file becomes a source named after it, unless --name gathers them into one. Importing into a
source again updates its records; with --full, it also deletes those that the files no longer have.`,
		Example: `  dottrina import export.mrc --name biblioteca
  dottrina serve`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.runJobs(cmd.Context(), flags, func(p *jobs.Planner) ([]jobs.Job, error) {
				return p.Imports(cmd.Context(), a.files(args), req)
			})
		},
	}
	sourceFlags(cmd, &req)
	flags.register(cmd)
	return cmd
}
