package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// thesaurusEditingCommands are those that change concepts and classifications, or tell of such changes.
func thesaurusEditingCommands(a *app) []*cobra.Command {
	return []*cobra.Command{
		thesaurusAddCommand(a), thesaurusEditCommand(a), thesaurusMergeCommand(a), thesaurusMapCommand(a),
		thesaurusClassifyCommand(a), thesaurusClassificationsCommand(a),
		thesaurusHistoryCommand(a), thesaurusUndoCommand(a),
	}
}

const conceptHelp = `A concept is named by its URI, as THESAURUS/ID, or by a name or a code,
which may follow THESAURUS/.`

// conceptFlags holds the changes to a concept that a command line asks for.
type conceptFlags struct {
	*pflag.FlagSet
	lang, name, definition, scopeNote string
	classifies                        bool
	added, removed                    [len(conceptLists)][]string
}

var conceptLists = [...]string{"synonym", "abbreviation", "notation", "broader", "related"}

func newConceptFlags(flags *pflag.FlagSet, isNew bool) *conceptFlags {
	f := &conceptFlags{FlagSet: flags}
	f.StringVar(&f.lang, "lang", "it", "`language` of the names and notes given")
	f.StringVar(&f.definition, "definition", "", "`text` in place of the definition; empty removes it")
	f.StringVar(&f.scopeNote, "scope-note", "", "`text` in place of the scope note; empty removes it")
	f.BoolVar(&f.classifies, "classifies", true, "whether the concept may be used to classify")
	for i, what := range [...]string{
		"a synonymous `name`", "an abbreviated `name`", "a `code`, such as 12.3, DDC:346.02 or DoGi:CIV",
		"a broader `concept`", "a related `concept`",
	} {
		f.StringArrayVar(&f.added[i], conceptLists[i], nil, "add "+what)
		if !isNew {
			f.StringArrayVar(&f.removed[i], "remove-"+conceptLists[i], nil, "remove "+what)
		}
	}
	if !isNew {
		f.StringVar(&f.name, "name", "", "the preferred `name`")
	}
	return f
}

// amend changes in a draft what the flags speak of.
func (f *conceptFlags) amend(d *curate.Draft, set *thesaurus.Set) error {
	if f.Changed("name") {
		d.Name = f.name
	}
	if f.Changed("definition") {
		d.Definitions = []string{f.definition}
	}
	if f.Changed("scope-note") {
		d.ScopeNotes = []string{f.scopeNote}
	}
	if f.Changed("classifies") {
		d.Classifies = f.classifies
	}
	for i, list := range []*[]string{&d.Synonyms, &d.Abbreviations, &d.Notations, &d.Broader, &d.Related} {
		for _, unwanted := range f.removed[i] {
			if list == &d.Broader || list == &d.Related {
				c, err := curate.Find(set, set.Thesaurus(d.Thesaurus), unwanted)
				if err != nil {
					return err
				}
				unwanted = curate.Caption(c)
			}
			at := slices.IndexFunc(*list, func(has string) bool { return strings.EqualFold(has, unwanted) })
			if at < 0 {
				return fmt.Errorf("--remove-%s: the concept has %q, and not %q", conceptLists[i], *list, unwanted)
			}
			*list = slices.Delete(*list, at, at+1)
		}
		*list = append(*list, f.added[i]...)
	}
	return nil
}

func thesaurusAddCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "add THESAURUS NAME",
		Short:   "Add a concept to a thesaurus",
		Long:    conceptHelp,
		Example: `  dottrina thesaurus add diritto "Danno da vacanza rovinata" --broader diritto/civil`,
		Args:    cobra.ExactArgs(2),
	}
	flags := newConceptFlags(cmd.Flags(), true)
	return a.operating(cmd, func(set *thesaurus.Set, args []string) (curate.Operation, error) {
		d := curate.Draft{Thesaurus: args[0], Lang: flags.lang, Name: args[1], Classifies: true}
		err := flags.amend(&d, set)
		return d, err
	})
}

func thesaurusEditCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit CONCEPT",
		Short: "Change the names, notes, codes or relations of a concept",
		Long:  "What is not given stays. The flags that add or remove may be repeated.\n" + conceptHelp,
		Example: `  dottrina thesaurus edit diritto/civil --synonym "Diritto comune" --dry-run
  dottrina thesaurus edit diritto/civil --lang fr --name "Droit civil"`,
		Args: cobra.ExactArgs(1),
	}
	flags := newConceptFlags(cmd.Flags(), false)
	return a.operating(cmd, func(set *thesaurus.Set, args []string) (curate.Operation, error) {
		c, err := curate.Find(set, nil, args[0])
		if err != nil {
			return nil, err
		}
		d := curate.DraftOf(c, flags.lang)
		err = flags.amend(&d, set)
		return d, err
	})
}

func thesaurusMergeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge OLD NEW",
		Short: "Deprecate one concept for another of its thesaurus",
		Long:  "OLD keeps its URI and its address, which lead to NEW.\n" + conceptHelp,
		Example: `  dottrina thesaurus merge soggetti/12 soggetti/7 --dry-run
  dottrina thesaurus merge soggetti/12 soggetti/7 --take classifications,names`,
		Args: cobra.ExactArgs(2),
	}
	all := []string{"classifications", "relations", "names"}
	take := cmd.Flags().StringSlice("take", all, "`what` NEW takes over: some of these, or nothing")
	return a.operating(cmd, func(_ *thesaurus.Set, args []string) (curate.Operation, error) {
		if slices.ContainsFunc(*take, func(s string) bool { return s != "nothing" && !slices.Contains(all, s) }) {
			return nil, usageError(errors.New("--take takes classifications, relations, names or nothing"))
		}
		takes := func(what string) bool { return slices.Contains(*take, what) }
		return curate.Merger{
			Old: args[0], New: args[1],
			Classifications: takes("classifications"), Relations: takes("relations"), Names: takes("names"),
		}, nil
	})
}
