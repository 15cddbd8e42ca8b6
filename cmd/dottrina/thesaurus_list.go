package main

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

// thesauriNamed returns the one thesaurus in names, or all if that is empty.
func (a *app) thesauriNamed(
	ctx context.Context, names []string,
) (*thesaurus.Set, []*thesaurus.Thesaurus, error) {
	if _, err := a.open(ctx); err != nil {
		return nil, nil, err
	}
	set, err := thesaurus.NewLibrary(a.store).Current(ctx)
	if err != nil {
		return nil, nil, err
	} else if len(names) == 0 {
		return set, set.Thesauri, nil
	} else if t := set.Thesaurus(names[0]); t != nil {
		return set, []*thesaurus.Thesaurus{t}, nil
	}
	var known []string
	for _, t := range set.Thesauri {
		known = append(known, t.Name)
	}
	return nil, nil, fmt.Errorf("no thesaurus is called %q; there are: %s", names[0], strings.Join(known, ", "))
}

type listedThesaurus struct {
	Name     string    `json:"name"`
	Title    string    `json:"title,omitempty"`
	Concepts int       `json:"concepts"`
	Triples  int       `json:"triples"`
	Imported time.Time `json:"imported,omitzero"`
}

func thesaurusListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the thesauri",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, all, err := a.thesauriNamed(cmd.Context(), nil)
			if err != nil {
				return err
			}
			var list []listedThesaurus
			for _, t := range all {
				title := t.Titles.Best("en").Value
				list = append(list, listedThesaurus{t.Name, title, len(t.Concepts), len(t.Triples), t.Imported})
			}
			if asJSON {
				return a.json().Encode(map[string][]listedThesaurus{"thesauri": list})
			}
			for _, t := range list {
				origin := "imported on " + t.Imported.Format(time.DateOnly)
				if t.Imported.IsZero() {
					origin = "built in, model-written"
				}
				a.say("%s: %s, %s; %s", t.Name, plural(t.Concepts, "concept"), plural(t.Triples, "triple"), origin)
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the thesauri as JSON")
	return cmd
}

func thesaurusRemoveCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "remove NAME",
		Short: "Remove an imported thesaurus, with its edits",
		Long: `Remove forgets a thesaurus and its edits; export it first to keep them. Editors' classifications
stay in the records, and hold again if the thesaurus comes back.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			_, chosen, err := a.thesauriNamed(cmd.Context(), args)
			if err != nil {
				return err
			} else if chosen[0].Imported.IsZero() {
				return fmt.Errorf("%s is built in: to replace it, import another with --name %[1]s", args[0])
			}
			if err := a.store.RemoveThesaurus(cmd.Context(), args[0]); err != nil {
				return err
			}
			a.say("%s: removed", args[0])
			return nil
		},
	}
}

type reportedProblem struct {
	Thesaurus string                `json:"thesaurus"`
	Kind      thesaurus.ProblemKind `json:"kind"`
	Concepts  []string              `json:"concepts"`
	Label     string                `json:"label,omitempty"`
	Lang      string                `json:"lang,omitempty"`
	Target    string                `json:"target,omitempty"`
	Message   string                `json:"message"`
}

func thesaurusCheckCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check [NAME]",
		Short: "Report cycles, clashing labels, orphans and broken links",
		Long:  "Check examines one thesaurus, or all. Its exit status is 1 if it finds a problem.",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			set, chosen, err := a.thesauriNamed(cmd.Context(), args)
			if err != nil {
				return err
			}
			problems := []reportedProblem{}
			for _, t := range chosen {
				found := set.Check(t)
				for _, p := range found {
					var uris []string
					for _, c := range p.Concepts {
						uris = append(uris, c.URI)
					}
					problems = append(problems,
						reportedProblem{t.Name, p.Kind, uris, p.Label.Value, p.Label.Lang, p.Target, p.String()})
					if !asJSON {
						a.say("%s: %s", p.Kind, p)
					}
				}
				if !asJSON {
					a.say("%s: %s, %s", t.Name, plural(len(t.Concepts), "concept"), plural(len(found), "problem"))
				}
			}
			if asJSON {
				err = a.json().Encode(map[string][]reportedProblem{"problems": problems})
			}
			if err == nil && len(problems) > 0 {
				err = fmt.Errorf("found %s", plural(len(problems), "problem"))
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the problems as JSON")
	return cmd
}
