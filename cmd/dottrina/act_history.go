package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
)

// A history is what "act history" prints. Act is nil if no text has been imported.
type history struct {
	ID     cite.ID         `json:"id"`
	Act    *statute.Card   `json:"act"`
	Events []statute.Event `json:"events"`
}

func actHistoryCommand(a *app) *cobra.Command {
	var article string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "history URN",
		Short: "List the acts that amend an act or an article, by day",
		Long:  `History knows only the amending acts that have been imported. The amended act need not be.`,
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			library, p, err := a.library(cmd.Context(), args[0], article)
			if err != nil {
				return err
			}
			h := history{ID: p.id()}
			if h.Events, err = library.History(cmd.Context(), h.ID); err != nil {
				return err
			}
			if card, err := library.Card(cmd.Context(), p.act); err == nil {
				h.Act = &card
			} else if len(h.Events) == 0 || !errors.Is(err, version.ErrNoText) {
				return explain(p.act, err)
			}
			if asJSON {
				return a.json().Encode(h)
			}
			a.printHistory(h)
			return nil
		},
	}
	articleFlag(cmd, &article)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the history as JSON")
	return cmd
}

func (a *app) printHistory(h history) {
	presumed := map[bool]string{true: " (the day is presumed)"}
	var entries []string
	for _, e := range h.Events {
		head := fmt.Sprintf("%s  amended by %s, %s", e.Date, e.By.ID.Label(), e.By.URN)
		lines := []string{head + presumed[e.By.Presumed]}
		if e.Date > statute.Today() {
			lines[0] += " (not yet in force)"
		}
		for _, c := range e.Changes {
			lines = append(lines, describeChange(c))
		}
		entries = append(entries, strings.Join(lines, "\n              "))
	}
	if h.Act == nil {
		a.say("%s (its text has not been imported)", h.ID.Label())
	} else {
		a.say("%s, %s", h.ID.Label(), h.Act.URN)
		entries = slices.Insert(entries, 0, string(h.Act.InForce)+"  in force"+presumed[h.Act.Presumed])
		for _, text := range h.Act.Texts {
			entries = append(entries, string(text.From)+"  stored text, "+plural(text.Articles, "article"))
		}
	}
	day := func(entry string) string { return strings.Fields(entry)[0] }
	slices.SortStableFunc(entries, func(x, y string) int { return strings.Compare(day(x), day(y)) })
	a.say("%s", strings.Join(entries, "\n"))
}

func actLinksCommand(a *app) *cobra.Command {
	var to string
	var incoming bool
	cmd := &cobra.Command{
		Use:   "links URN",
		Short: "List the citations and amendments in an act",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains([]string{"text", "json", "xlink"}, to) {
				return usageError(fmt.Errorf("the format must be text, json or xlink, not %q", to))
			}
			library, p, err := a.library(cmd.Context(), args[0], "")
			if err != nil {
				return err
			}
			find := library.LinksTo
			if !incoming {
				if _, err := library.Card(cmd.Context(), p.act); err != nil {
					return explain(p.act, err)
				}
				find = library.LinksFrom
			}
			links, err := find(cmd.Context(), p.id())
			if err != nil {
				return err
			}
			return a.printLinks(cmd.Context(), library, links, to)
		},
	}
	cmd.Flags().StringVar(&to, "to", "text", "`format`: text, json or xlink")
	cmd.Flags().BoolVar(&incoming, "incoming", false,
		"list the links that lead to it, not those that start in it")
	return cmd
}

func (a *app) printLinks(
	ctx context.Context, library *statute.Library, links statute.Links, to string,
) error {
	switch to {
	case "json":
		return a.json().Encode(links)
	case "xlink":
		cards, err := library.Cards(ctx)
		if err != nil {
			return err
		}
		known := make([]*act.Act, len(cards))
		for i, card := range cards {
			known[i] = card.Act()
		}
		return edition.WriteLinks(a.stdout, links.XLinks(), known...)
	}
	for _, c := range links.Amendments {
		line := fmt.Sprintf("%s, from %s", describeChange(c.Change), c.Date)
		if c.ByHand {
			line += fmt.Sprintf(" (editor's link %d)", c.ID)
		}
		if c.Refusal != nil {
			line += ": refused: " + c.Refusal.Error()
		}
		a.say("%s", line)
	}
	for _, c := range links.Citations {
		a.say("%s: cites %s  %s", c.Clause.In(c.Act).Label(), c.Target.Label(), c.Target)
	}
	return nil
}
