package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
)

func actCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "act",
		Short: "Import the texts of laws, and read them as they stood on any day",
		Long: `An act is named by its URN, with or without day and month, or by a citation such as
"l. 241/1990". A date is written 2010-12-31 or 31/12/2010.`,
		Example: `  dottrina act import legge-241.xml legge-15.xml
  dottrina act show "l. 241/1990" --at 2010-06-01 --article 21-octies`,
	}
	cmd.AddCommand(
		actImportCommand(a), actListCommand(a), actRemoveCommand(a),
		actShowCommand(a), actDiffCommand(a), actHistoryCommand(a), actLinksCommand(a), actLinkCommand(a),
	)
	return cmd
}

// A dateFlag is a day that the user typed.
type dateFlag struct{ *act.Date }

func (dateFlag) Type() string { return "date" }

func (f dateFlag) String() string { return string(*f.Date) }

func (f dateFlag) Set(text string) (err error) {
	*f.Date, err = act.ParseDate(text)
	return err
}

// A provision is an act, or the part of it that the user asked for.
type provision struct {
	act  cite.ID
	path act.Path
}

func (p provision) id() cite.ID { return p.path.In(p.act) }

// library opens the acts, and reads the name of one with perhaps the number of an article.
func (a *app) library(ctx context.Context, name, article string) (*statute.Library, provision, error) {
	id, err := statute.Resolve(name)
	p := provision{id.Work(), act.PathOf(id)}
	if err == nil && article != "" {
		p.path, err = edition.ParseArticle(article)
	}
	if err != nil {
		return nil, p, usageError(err)
	}
	_, err = a.open(ctx)
	return statute.New(a.store), p, err
}

func articleFlag(cmd *cobra.Command, article *string) {
	cmd.Flags().StringVar(article, "article", "", "only the article with this `number`, such as 3-ter")
}

// explain adds to an error of the library which act it is about, and what to do.
func explain(id cite.ID, err error) error {
	if errors.Is(err, version.ErrNoText) {
		return fmt.Errorf(`%s: %w; "dottrina act list" shows those that have`, id.Label(), version.ErrNoText)
	} else if err != nil {
		return fmt.Errorf("%s: %w", id.Label(), err)
	}
	return nil
}

// describeChange says on one line what a clause does, and where.
func describeChange(c amend.Change) string {
	var targets []string
	for _, path := range c.Paths {
		target := path.In(c.Target).Label()
		if len(act.PathOf(path.In(c.Target))) < len(path) || path.Last().Through != "" {
			target += " (" + path.String() + ")"
		}
		targets = append(targets, target)
	}
	clause, target := c.Clause.In(c.Act).Label(), strings.Join(targets, ", ")
	switch {
	case c.Op == statute.Nothing:
		return clause + ": amends nothing"
	case c.Op == amend.Unknown && c.Target == "":
		return clause + ": not understood: " + c.Doubt.Explanation()
	case c.Op == amend.Unknown:
		return clause + ": on " + target + ", not understood: " + c.Doubt.Explanation()
	case c.Words.Text != "":
		target = "«" + c.Words.String() + "» in " + target
	}
	return clause + ": " + string(c.Op) + " " + target
}

// say prints a line of results, which may quote a file.
func (a *app) say(format string, args ...any) {
	fmt.Fprintln(a.stdout, printable(fmt.Sprintf(format, args...)))
}
