package main

import (
	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

func remapCommand(a *app) *cobra.Command {
	var options store.SourceOptions
	var flags jobFlags
	cmd := &cobra.Command{
		Use:   "remap [NAME]...",
		Short: "Apply the current mappings and model to the stored records",
		Long: `Remap describes records again from the bytes that their sources sent, rejected ones too, with no
use of the network. Only those that come out differently get a new datestamp.`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.runJobs(cmd.Context(), flags, func(p *jobs.Planner) ([]jobs.Job, error) {
				return p.Remaps(cmd.Context(), args, options)
			})
		},
	}
	mappingFlags(cmd, &options.Select, &options.Mapping)
	flags.register(cmd)
	return cmd
}
