package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

type indexFlags struct {
	indexing.Request
	journal, year, user, list, format, out string
	filters                                []string
	asJSON                                 bool
}

func thesaurusIndexCommand(a *app) *cobra.Command {
	var f indexFlags
	cmd := &cobra.Command{
		Use:   "index",
		Short: "Make the back-of-book index of some records, or of an act",
		Long: `Index makes an index of subjects, a table of authors and a table of cited law, with only the terms
that lead to content. Choose one thing to index: a search (--query, --filter, --journal and --year
combine), a saved list, an act, or all records.`,
		Example: `  dottrina thesaurus index --query "danno biologico" --filter type=article --to md
  dottrina thesaurus index --journal "Il Foro italiano" --year 2020 --profile foro --out 2020.html
  dottrina thesaurus index --user anna --list Tesi
  dottrina thesaurus index --act "l. 241/1990" --articles 22..28`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.makeIndex(cmd.Context(), f) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.Query, "query", "", "index the results of this `search`")
	flags.StringArrayVar(&f.filters, "filter", nil, "only those with this `FACET=VALUE`, such as branch=civil")
	flags.StringVar(&f.journal, "journal", "", "index the articles of the journal with this `title`")
	flags.StringVar(&f.year, "year", "", "only those of this `year`, or of a range such as 2010-2019")
	flags.StringVar(&f.list, "list", "", "index the saved list of this `name`")
	flags.StringVar(&f.user, "user", "", "the `user` whose list it is")
	flags.StringVar(&f.Act, "act", "", "index the articles of this `act`, named by URN or citation")
	flags.StringVar(&f.Articles, "articles", "", "only this `range` of them, such as 3-bis..12")
	flags.BoolVar(&f.All, "all", false, "index every record")
	flags.StringVar(&f.Profile, "profile", indexing.DefaultProfile, "follow the profile of this `name`")
	flags.StringVar(&f.Title, "title", "", "the `title` to print (default: what is indexed)")
	flags.StringVar(&f.format, "to", "", "output `format`: html, md or json (default: as --out ends, or html)")
	flags.BoolVar(&f.asJSON, "json", false, "the same as --to json")
	flags.StringVar(&f.out, "out", "", "write to this `file` and not to standard output")
	cmd.MarkFlagsMutuallyExclusive("to", "json")
	cmd.AddCommand(indexProfileCommand(a), indexRuleCommand(a))
	return cmd
}

func (a *app) indexer(ctx context.Context) (*indexing.Indexer, error) {
	if _, err := a.open(ctx); err != nil {
		return nil, err
	}
	return &indexing.Indexer{
		Store: a.store, Thesauri: thesaurus.NewLibrary(a.store),
		Search: func(ctx context.Context, q index.Query) (search.Results, error) {
			return search.Query(ctx, a.store, q)
		},
	}, nil
}

// complete reads the flags that need no store.
func (f *indexFlags) complete() (bookindex.Format, error) {
	f.Filter(index.FacetJournal, f.journal)
	f.Filter(index.FacetYear, f.year)
	for _, filter := range f.filters {
		facet, value, _ := strings.Cut(filter, "=")
		if value == "" {
			return "", fmt.Errorf("--filter %s: write FACET=VALUE, such as branch=civil", filter)
		}
		f.Filter(index.Facet(facet), value)
	}
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(f.out), "."))
	switch byName, err := bookindex.ParseFormat(ending); {
	case (f.user == "") != (f.list == ""):
		return "", errors.New("--user and --list go together")
	case f.asJSON:
		return bookindex.JSON, nil
	case f.format != "":
		return bookindex.ParseFormat(f.format)
	case err == nil:
		return byName, nil
	case slices.Contains([]string{"pdf", "doc", "docx", "odt", "epub"}, ending):
		return "", fmt.Errorf("--out %s: %w; a browser prints the HTML to PDF", f.out, bookindex.ErrFormat)
	}
	return bookindex.HTML, nil
}

func (a *app) makeIndex(ctx context.Context, f indexFlags) error {
	format, err := f.complete()
	if err != nil {
		return usageError(err)
	}
	x, err := a.indexer(ctx)
	if err == nil && f.list != "" {
		f.List, err = a.savedList(ctx, f.user, f.list)
	}
	if err != nil {
		return err
	}
	ix, err := x.Run(ctx, f.Request, func() { a.log.Info("waiting for another index to be finished") })
	switch {
	case errors.Is(err, indexing.ErrSelection):
		return usageError(fmt.Errorf("%w (--query, --journal, --list, --act, --all)", err))
	case errors.Is(err, indexing.ErrNothing) && f.journal != "":
		return fmt.Errorf("%w; give the journal's title exactly as the portal lists it", err)
	case err != nil:
		return err
	}
	for _, l := range ix.Lapsed {
		a.log.Warn(fmt.Sprintf("rule %d of profile %s no longer applies: %v", l.Number, f.Profile, l.Reason))
	}
	if n := len(ix.Unindexed); n > 0 {
		fmt.Fprintf(a.stderr, "No subject leads to %d of %s.\n", n, plural(len(ix.Units), "text"))
	}
	return a.writeIndex(ix, format, f.out)
}

func (a *app) writeIndex(ix *bookindex.Index, format bookindex.Format, out string) error {
	settings, _ := a.settings() // the store could not be open otherwise
	if ix = indexing.Locate(ix, settings.Site.BaseURL); out == "" || out == "-" {
		return bookindex.Write(a.stdout, ix, format)
	}
	var file bytes.Buffer
	if err := bookindex.Write(&file, ix, format); err != nil {
		return err
	}
	//nolint:gosec // It is made to be published.
	if err := os.WriteFile(out, file.Bytes(), 0o644); err != nil {
		return err
	}
	a.say("%s: the index of %s", out, plural(len(ix.Units), "text"))
	return nil
}

func (a *app) savedList(ctx context.Context, user, name string) (*store.List, error) {
	u, err := a.store.User(ctx, user)
	if err != nil {
		return nil, err
	}
	lists, err := a.store.Lists(ctx, u)
	for _, l := range lists {
		if l.Name == name {
			return &l, nil
		}
	}
	if err == nil {
		err = fmt.Errorf("%s has no list called %q", user, name)
	}
	return nil, err
}
