package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/relation"
)

func relationTypesCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "types",
		Short: "List the relation types, with their inverses and rules",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			g, err := a.graph(cmd.Context())
			if err != nil {
				return err
			}
			if asJSON {
				return a.json().Encode(map[string][]relation.Type{"types": g.Types()})
			}
			for _, t := range g.Types() {
				fmt.Fprintf(a.stdout, "%s (inverse: %s)\n", t.Name, t.Inverse)
				for _, rule := range t.Rules {
					fmt.Fprintf(a.stdout, "  %-15s %s\n", rule, rule.Meaning())
				}
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the types as JSON")
	return cmd
}

func relationDefineCommand(a *app) *cobra.Command {
	var t relation.Type
	cmd := &cobra.Command{
		Use:   "define TYPE INVERSE",
		Short: "Add a relation type, or change one that you added",
		Example: `  dottrina relation define isATranslationOf hasTranslation --label "Traduzione di" \
    --irreflexive --asymmetric --same-creator --shared-subject --other-language`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := a.graph(cmd.Context())
			if err != nil {
				return err
			}
			t.Name, t.Inverse, t.Rules = args[0], args[1], []relation.Rule{}
			for _, rule := range relation.Rules() {
				if set, _ := cmd.Flags().GetBool(string(rule)); set {
					t.Rules = append(t.Rules, rule)
				}
			}
			return g.Define(cmd.Context(), t)
		},
	}
	cmd.Flags().StringVar(&t.Label, "label", "", "the `heading` that the portal shows for the type")
	cmd.Flags().StringVar(&t.InverseLabel, "inverse-label", "", "the `heading` for its inverse")
	for _, rule := range relation.Rules() {
		cmd.Flags().Bool(string(rule), false, rule.Meaning())
	}
	return cmd
}
