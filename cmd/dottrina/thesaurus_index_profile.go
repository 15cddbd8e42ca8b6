package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
)

// withIndexer is the RunE of a command on profiles.
func (a *app) withIndexer(
	run func(context.Context, *indexing.Indexer, []string) error,
) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		x, err := a.indexer(cmd.Context())
		if err != nil {
			return err
		}
		return run(cmd.Context(), x, args)
	}
}

func indexProfileCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{Use: "profile", Short: "Say how the indexes of a publication are made"}
	cmd.AddCommand(indexProfileSetCommand(a), indexProfileListCommand(a), &cobra.Command{
		Use:   "remove NAME",
		Short: "Forget a profile and its rules",
		Args:  cobra.ExactArgs(1),
		RunE: a.withIndexer(func(ctx context.Context, x *indexing.Indexer, args []string) error {
			return x.RemoveProfile(ctx, args[0])
		}),
	})
	return cmd
}

// profileFlags are bound to the settings of p, and have those as their defaults.
func profileFlags(p *bookindex.Profile) *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.StringSliceVar(&p.Thesauri, "thesaurus", p.Thesauri, "use only the thesauri with these `names`")
	flags.StringVar(&p.Language, "language", p.Language, "the `code` of the terms' language")
	flags.IntVar(&p.Depth, "depth", p.Depth, "at most `N` levels; 0 for all")
	flags.BoolVar(&p.Flat, "flat", p.Flat, "put every term at the top")
	flags.BoolVar(&p.Synonyms, "synonyms", p.Synonyms, `add "see" entries for synonyms`)
	flags.BoolVar(&p.Subterms, "subterms", p.Subterms, `add "see" entries for the terms below the top`)
	flags.BoolVar(&p.SeeAlso, "see-also", p.SeeAlso, `add "see also" between related terms`)
	flags.BoolVar(&p.Authors, "authors", p.Authors, "add the table of authors")
	flags.BoolVar(&p.Law, "law", p.Law, "add the table of cited law")
	return flags
}

func indexProfileSetCommand(a *app) *cobra.Command {
	asked := indexing.Standard()
	flags := profileFlags(&asked)
	// Only the flags that were given change the profile.
	change := func(p *bookindex.Profile) {
		profileFlags(p).VisitAll(func(f *pflag.Flag) {
			if given := flags.Lookup(f.Name); given.Changed && f.Name == "thesaurus" {
				p.Thesauri = asked.Thesauri
			} else if given.Changed {
				_ = f.Value.Set(given.Value.String()) // it has been parsed once
			}
		})
	}
	cmd := &cobra.Command{
		Use:     "set NAME",
		Short:   "Make a profile, or change some of its settings",
		Example: "  dottrina thesaurus index profile set foro --thesaurus diritto --depth 2 --authors=false",
		Args:    cobra.ExactArgs(1),
		RunE: a.withIndexer(func(ctx context.Context, x *indexing.Indexer, args []string) error {
			if err := x.SetProfile(ctx, args[0], change); err != nil {
				return err
			}
			p, err := x.Profile(ctx, args[0])
			if err == nil {
				fmt.Fprintf(a.stdout, "%s\t%s\n", args[0], describeProfile(p))
			}
			return err
		}),
	}
	cmd.Flags().AddFlagSet(flags)
	return cmd
}

func indexProfileListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the profiles with their settings",
		Args:  cobra.NoArgs,
		RunE: a.withIndexer(func(ctx context.Context, x *indexing.Indexer, _ []string) error {
			names, err := x.Profiles(ctx)
			profiles := map[string]bookindex.Profile{}
			for i := 0; i < len(names) && err == nil; i++ {
				profiles[names[i]], err = x.Profile(ctx, names[i])
			}
			if err != nil {
				return err
			} else if asJSON {
				return a.json().Encode(map[string]map[string]bookindex.Profile{"profiles": profiles})
			}
			for _, name := range names {
				fmt.Fprintf(a.stdout, "%s\t%s\n", name, describeProfile(profiles[name]))
			}
			return nil
		}),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the profiles as JSON")
	return cmd
}

func describeProfile(p bookindex.Profile) string {
	parts := []string{cmp.Or(strings.Join(p.Thesauri, "+"), "all thesauri"), p.Language, "any depth"}
	if p.Depth > 0 {
		parts[2] = plural(p.Depth, "level")
	}
	profileFlags(&p).VisitAll(func(f *pflag.Flag) {
		if f.Value.String() == "true" {
			parts = append(parts, f.Name)
		}
	})
	return strings.Join(append(parts, plural(len(p.Rules), "rule")), ", ")
}
