package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/record"
)

func searchCommand(a *app) *cobra.Command {
	var q index.Query
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "search QUERY",
		Short: "Search books, articles and web documents",
		Example: `  dottrina search danno biologico
  dottrina search art. 2043 c.c.
  dottrina search contratto NOT lavoro
  dottrina search 'titolo:"silenzio assenso" anno:2010-2020' --json`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if q.Limit < 1 {
				return usageError(errors.New("--limit must be at least 1"))
			}
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			q.Text = strings.Join(args, " ")
			results, err := search.Query(cmd.Context(), a.store, q)
			if err != nil {
				return err
			}
			if asJSON {
				return a.json().Encode(results)
			}
			for i, hit := range results.Hits {
				fmt.Fprintf(a.stdout, "%2d. %s\n", i+1, printable(brief(hit.Record)+alsoIn(hit.Copies)))
			}
			fmt.Fprintf(a.stdout, "%s in %s\n", plural(results.Total, "result"), a.dataDir)
			for _, e := range results.Expansions {
				fmt.Fprintln(a.stdout, printable(expansionLine(e)))
			}
			if results.Added > 0 {
				fmt.Fprintf(a.stdout, "That added %s; --no-expand turns it off\n", plural(results.Added, "result"))
			}
			if results.Correction != "" {
				fmt.Fprintf(a.stdout, "Did you mean: %s\n", printable(results.Correction))
			}
			return nil
		},
	}
	cmd.SetFlagErrorFunc(explainExcludedWord)
	cmd.Flags().IntVar(&q.Limit, "limit", 20, "show at most `N` results")
	cmd.Flags().StringVar((*string)(&q.Sort), "sort", "relevance",
		"`by` relevance, newest, oldest, title or added")
	cmd.Flags().BoolVar(&q.Literal, "no-expand", false, noExpandUsage)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the results and their facets as JSON")
	return cmd
}

const noExpandUsage = "search for the words alone, without synonyms, translations and narrower terms"

// explainExcludedWord helps whoever has typed contratto -lavoro, where the dash starts a flag.
func explainExcludedWord(_ *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() != "" {
		word := unknown.GetSpecifiedShortnames()
		err = fmt.Errorf("-%s is no flag; to exclude the word, write NOT %s", word, word)
	}
	return usageError(err)
}

func expansionLine(e dictionary.Expansion) string {
	var concepts []string
	for _, c := range e.Concepts {
		concepts = append(concepts, c.Name)
	}
	line := fmt.Sprintf("Expanded %q to %s", e.Words, strings.Join(concepts, ", "))
	if terms := slices.Concat(e.Terms, e.Narrower); len(terms) > 0 {
		line += ": " + strings.Join(terms, "; ")
	}
	return line
}

func alsoIn(copies []index.Copy) string {
	var lines strings.Builder
	for _, c := range copies {
		fmt.Fprintf(&lines, "\n    also in %s: %s", c.Source, c.ID)
	}
	return lines.String()
}

// brief describes a record in a title line and indented lines below it.
func brief(r record.Record) string {
	facts := []string{strings.Join(r.DC.Texts(record.Creator), "; "), "", string(r.Type)}
	if year := r.DC.Year(); year > 0 {
		facts[1] = strconv.Itoa(year)
	}
	for _, b := range r.Branches {
		facts = append(facts, string(b))
	}
	facts = slices.DeleteFunc(facts, func(s string) bool { return s == "" })
	return r.DC.First(record.Title) + "\n    " + strings.Join(facts, " · ") + "\n    " + r.ID
}
