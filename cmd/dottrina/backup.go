package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/backup"
)

func backupCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "backup FILE",
		Short: "Save the store in one file, while everything runs",
		Long: `Backup saves the records, sources, corrections, accounts and desks as they are at one moment.
It replaces an earlier backup of the same name, once the new one is whole, and no other file.

It does not hold the settings, nor the files that they name: mappings, models and the logo.`,
		Example: "  dottrina backup /var/backups/dottrina/monday.tar.gz",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == "-" || args[0] == "" {
				return usageError(errors.New("name a file: a backup is not written to standard output"))
			}
			contents, err := backup.Write(cmd.Context(), a.dataDir, args[0])
			if err != nil {
				return err
			}
			fmt.Fprintf(a.stdout, "Saved %s in %s. It does not hold the settings or mapping files.\n",
				plural(contents.Records, "record"), args[0])
			return nil
		},
	}
}
