package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/mappings"
)

func mappingCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "mapping NAME",
		Short: "Print a built-in mapping file, to adapt to your own source",
		Example: `  dottrina mapping dogi > my-dogi.toml
  dottrina convert sample.xml --mapping my-dogi.toml`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			file, ok := mappings.Builtin(args[0])
			if !ok {
				return usageError(fmt.Errorf("there is no mapping file named %q; start from dogi", args[0]))
			}
			_, err := a.stdout.Write(file)
			return err
		},
	}
}
