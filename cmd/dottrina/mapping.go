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
		Long: `Mapping prints a file to edit and give to --mapping.

  csv, xml           commented starters for a publisher's own catalogue
  columns            the headings that a CSV file may have with no mapping file
  dogi               the DoGi crosswalk
  doaj, arxiv, dif   the other built-in ones`,
		Example: `  dottrina mapping csv > catalogo.toml
  dottrina convert catalogo.csv --mapping catalogo.toml`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			file, ok := mappings.Builtin(args[0])
			if !ok {
				return usageError(fmt.Errorf("there is no mapping file named %q; "+
					"start from csv, xml or dogi", args[0]))
			}
			_, err := a.stdout.Write(file)
			return err
		},
	}
}
