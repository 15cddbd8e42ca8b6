package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/backup"
	"github.com/dottrina/dottrina/internal/search"
)

func restoreCommand(a *app) *cobra.Command {
	var o backup.Options
	var checkOnly bool
	cmd := &cobra.Command{
		Use:   "restore FILE",
		Short: "Verify a backup, and put it in the data folder",
		Long: `Restore verifies a backup, puts it in the data folder and builds the index. Stop the server first.
With --force, the store that is replaced is kept in a folder of its own until you delete it.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			f, err := a.input(args[0])
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			defer func() { _ = f.Close() }()
			if !checkOnly {
				return a.restore(cmd.Context(), args[0], f, o)
			}
			contents, err := backup.Check(cmd.Context(), f)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			fmt.Fprintf(a.stdout, "The backup is sound: %s.\n", describeBackup(contents))
			return nil
		},
	}
	cmd.Flags().BoolVar(&o.Force, "force", false, "replace the data that the folder has")
	cmd.Flags().BoolVar(&o.Republish, "republish", false, "have partners harvest every record again")
	cmd.Flags().BoolVar(&checkOnly, "check", false, "only verify the backup")
	return cmd
}

func (a *app) restore(ctx context.Context, name string, file io.Reader, o backup.Options) error {
	if _, err := a.settings(); err != nil {
		return err
	}
	report, err := backup.Restore(ctx, file, a.dataDir, o)
	if err != nil {
		return fmt.Errorf("%s was not restored: %w", name, err)
	}
	fmt.Fprintf(a.stdout, "Restored %s.\n", describeBackup(report.Contents))
	if report.Kept != "" {
		fmt.Fprintf(a.stdout, "The store that was replaced is in %s; delete it when all is well.\n", report.Kept)
	}
	if report.Unread != nil {
		a.log.Warn("the store that was replaced could not be compared with the backup", "error", report.Unread)
	}
	if report.Continued || o.Republish {
		fmt.Fprintf(a.stdout, "Partners will harvest %s.\n", plural(report.Restamped, "change"))
	} else {
		fmt.Fprintln(a.stdout, `Partners who harvested after that time should harvest in full (see --republish).`)
	}
	if _, err = a.open(ctx); err == nil {
		_, err = search.Update(ctx, a.store)
	}
	if err != nil && !errors.Is(err, index.ErrLocked) {
		return fmt.Errorf("the data is restored, and the next search or serve will finish the index: %w", err)
	}
	return nil
}

func describeBackup(c backup.Contents) string {
	return plural(c.Records, "record") + ", as of " + c.Taken.Format("2006-01-02 15:04 MST")
}
