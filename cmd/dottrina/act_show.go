package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
)

// readingFlags are those of the commands that print the text of an act.
type readingFlags struct {
	version.Options
	article, to string
}

func (f *readingFlags) register(cmd *cobra.Command, formats string) {
	cmd.Flags().Var(dateFlag{&f.At}, "at", "the day (default today)")
	articleFlag(cmd, &f.article)
	cmd.Flags().StringVar(&f.to, "to", string(edition.Text), "`format`: "+formats)
	cmd.Flags().BoolVar(&f.Strict, "strict", false,
		"apply nothing to a provision that was replaced and then amended in part, and report the conflict")
}

func actShowCommand(a *app) *cobra.Command {
	var f readingFlags
	cmd := &cobra.Command{
		Use:   "show URN",
		Short: "Print an act, or one article, as it stood on a day",
		Long: `Show computes the text from the stored one and the amending acts that have been imported. It is
not official. Amendments that could not be applied are reported on standard error.`,
		Example: `  dottrina act show "urn:nir:stato:legge:1990;241" --at 2010-06-01 --article 2-bis
  dottrina act show "art. 56 Cost." --to akn`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format, err := edition.ParseFormat(f.to)
			if err != nil {
				return usageError(err)
			}
			library, p, err := a.library(cmd.Context(), args[0], f.article)
			if err != nil {
				return err
			}
			v, err := library.Version(cmd.Context(), p.act, f.Options)
			if err != nil {
				return explain(p.act, err)
			}
			a.warnOf(p, v)
			return missingOn(p, v.At, edition.Write(a.stdout, format, v, p.path))
		},
	}
	f.register(cmd, "text, akn, html or json")
	return cmd
}

func missingOn(p provision, day act.Date, err error) error {
	if errors.Is(err, act.ErrMissing) {
		return fmt.Errorf(`there is no %s in the text of %s; "dottrina act history" tells if it came later`,
			p.id().Label(), day)
	}
	return err
}

// warnOf reports the problems of some versions that bear on a provision, each once.
func (a *app) warnOf(p provision, versions ...*version.Version) {
	var said []string
	for _, v := range versions {
		for _, problem := range v.Problems {
			text := problem.String()
			if (len(p.path) == 0 || statute.Touches(problem.Change, p.id())) && !slices.Contains(said, text) {
				said = append(said, text)
				a.warn(problem)
			}
		}
	}
}

func (a *app) warn(p version.Problem) {
	fmt.Fprintf(a.stderr, "warning (%s): %s\n", p.Kind, printable(p.String()))
}

func actDiffCommand(a *app) *cobra.Command {
	var f readingFlags
	var from act.Date
	cmd := &cobra.Command{
		Use:   "diff URN [FROM [AT]]",
		Short: "Compare an act on two days, word by word",
		Example: `  dottrina act diff "l. 241/1990" 2005-01-01 2010-06-01 --article 2
  dottrina act diff "l. 241/1990" --from 2005-01-01 --to html`,
		Args: cobra.RangeArgs(1, 3),
		RunE: func(cmd *cobra.Command, args []string) error {
			format, err := f.comparison(&from, args[1:])
			if err != nil {
				return usageError(err)
			}
			library, p, err := a.library(cmd.Context(), args[0], f.article)
			if err != nil {
				return err
			}
			if card, err := library.Card(cmd.Context(), p.act); err != nil {
				return explain(p.act, err)
			} else if from == "" {
				from = card.Texts[0].From
			}
			versions := make([]*version.Version, 2)
			for i, o := range []version.Options{{At: from, Strict: f.Strict}, f.Options} {
				if versions[i], err = library.Version(cmd.Context(), p.act, o); err != nil {
					return explain(p.act, err)
				}
			}
			a.warnOf(p, versions...)
			comparison, err := edition.Compare(versions[0], versions[1], p.path)
			if err != nil {
				return missingOn(p, versions[1].At, err)
			}
			return comparison.Write(a.stdout, format)
		},
	}
	cmd.Flags().Var(dateFlag{&from}, "from", "the first day (default: that of the earliest stored text)")
	f.register(cmd, "text, html or json")
	return cmd
}

// comparison takes the days that no flag has given from the arguments, and returns the format.
func (f *readingFlags) comparison(from *act.Date, args []string) (edition.Format, error) {
	// "--from X --to Y" is too natural to refuse.
	if day, err := act.ParseDate(f.to); err == nil && f.At == "" {
		f.At, f.to = day, string(edition.Text)
	}
	for _, day := range []*act.Date{from, &f.At} {
		if *day == "" && len(args) > 0 {
			if err := (dateFlag{day}).Set(args[0]); err != nil {
				return "", err
			}
			args = args[1:]
		}
	}
	format, err := edition.ParseFormat(f.to)
	switch {
	case len(args) > 0:
		return "", errors.New("a comparison takes two days, not more")
	case err != nil, format == edition.AkomaNtoso:
		return "", fmt.Errorf("the format must be text, html or json, not %q", f.to)
	}
	return format, nil
}
