package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func thesaurusMapCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "map FROM TO",
		Short: "Map a concept to one of another thesaurus, and copy its classifications",
		Long: `The match is registered in the thesaurus of TO, and FROM stays as it is. Repeat a mapping to copy
the classifications of records that have arrived since.
` + conceptHelp,
		Example: `  dottrina thesaurus map --suggest soggetti diritto
  dottrina thesaurus map soggetti/7 diritto/civil --names --branch --dry-run`,
		Args: cobra.ExactArgs(2),
	}
	var m curate.Mapping
	flags := cmd.Flags()
	flags.StringVar((*string)(&m.Match), "match", "exact",
		"`kind` of match: exact, close, broad (TO is broader), narrow or related")
	flags.BoolVar(&m.Classifications, "classifications", true,
		"copy them, unless the match is narrow or related")
	flags.BoolVar(&m.Names, "names", false, "copy the names, as synonyms")
	flags.BoolVar(&m.Branch, "branch", false, "also match or copy every narrower concept")
	flags.BoolVar(&m.Remove, "remove", false, "withdraw the match; what was copied stays")
	suggest := flags.Bool("suggest", false, "take FROM and TO for thesauri, and list the likely matches")
	operate := a.operating(cmd, func(_ *thesaurus.Set, args []string) (curate.Operation, error) {
		m.Pairs = []curate.Pair{{From: args[0], To: args[1]}}
		return m, nil
	}).RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !*suggest {
			return operate(cmd, args)
		}
		asJSON, _ := flags.GetBool("json") // it has just been defined
		return a.suggestMatches(cmd.Context(), args[0], args[1], asJSON)
	}
	return cmd
}

func (a *app) suggestMatches(ctx context.Context, from, to string, asJSON bool) error {
	_, set, err := a.curator(ctx)
	if err != nil {
		return err
	}
	candidates, err := curate.Candidates(set, from, to)
	if err == nil && len(candidates) == 0 && !asJSON {
		a.say("No concepts that are not matched yet share a name or a code.")
	}
	for _, c := range candidates {
		if !asJSON {
			a.say("%s → %s  by %s", curate.Caption(c.From), curate.Caption(c.To), strings.Join(c.Reasons(), ", "))
		} else if err = a.json().Encode(struct {
			From    string   `json:"from"`
			To      string   `json:"to"`
			Reasons []string `json:"reasons"`
		}{c.From.Name(), c.To.Name(), c.Reasons()}); err != nil {
			break
		}
	}
	return err
}
