package main

import (
	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/jobs"
)

func harvestCommand(a *app) *cobra.Command {
	var req jobs.Request
	var flags jobFlags
	cmd := &cobra.Command{
		Use:   "harvest [NAME|URL]...",
		Short: "Harvest OAI-PMH repositories",
		Long: `Harvest takes the richest format that it can map, applies deletions, and from the second run
asks only for what has changed. A run that was stopped resumes where it was.

A source is remembered with its options, so its name is enough the next time. With no argument,
every known repository is harvested.`,
		Example: `  dottrina harvest https://catalogo.example.org/oai --name catalogo
  dottrina harvest catalogo --full`,
		RunE: func(cmd *cobra.Command, args []string) error {
			clearIfEmpty(cmd, "prefix", &req.Source.Prefix)
			clearIfEmpty(cmd, "set", &req.Source.Set)
			return a.runJobs(cmd.Context(), flags, func(p *jobs.Planner) ([]jobs.Job, error) {
				return p.Harvests(cmd.Context(), args, req)
			})
		},
	}
	sourceFlags(cmd, &req)
	cmd.Flags().StringVar(&req.Source.Prefix, "prefix", "", "`prefix` of the format (default the richest)")
	cmd.Flags().StringVar(&req.Source.Set, "set", "", "harvest only this `set`; '' for all again")
	flags.register(cmd)
	return cmd
}
