package main

import "github.com/spf13/cobra"

func thesaurusCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "thesaurus",
		Short: "Import, edit and use subject vocabularies",
	}
	cmd.AddCommand(
		thesaurusImportCommand(a), thesaurusExportCommand(a), thesaurusListCommand(a),
		thesaurusRemoveCommand(a), thesaurusCheckCommand(a), thesaurusIndexCommand(a),
	)
	cmd.AddCommand(thesaurusEditingCommands(a)...)
	return cmd
}
