package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
)

func reindexCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "reindex",
		Short: "Build the search index again from the store",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			switch n, err := search.Rebuild(cmd.Context(), a.store); {
			case errors.Is(err, index.ErrLocked):
				fmt.Fprintln(a.stdout, "The process that holds the index, usually the server, will rebuild it.")
			case err != nil:
				return err
			default:
				fmt.Fprintf(a.stdout, "Indexed %s, tombstones included.\n", plural(n, "record"))
			}
			return nil
		},
	}
}
