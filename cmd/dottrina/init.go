package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/config"
)

func initCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "init",
		Short: "Write a commented settings file",
		Long:  "Init writes dottrina.toml, or the file that --config names. It never replaces a file.",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			path := cmp.Or(a.settingsFile, config.DefaultFile)
			if err := config.WriteStarter(path); err != nil {
				return err
			}
			fmt.Fprintf(a.stdout, "Wrote %s. Edit it, and \"dottrina status\" will point out any mistake.\n", path)
			return nil
		},
	}
}
