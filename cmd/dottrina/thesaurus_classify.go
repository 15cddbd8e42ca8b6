package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func thesaurusClassifyCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "classify TARGET [CONCEPT...]",
		Short: "Say what a record, an article or a range of articles is about",
		Long: `TARGET is a record's identifier (oai:…, or from its source on), a citation, or URN~art3..5.
With no concept, it lists those that the target has.
` + conceptHelp,
		Example: `  dottrina thesaurus classify catalogo:CFI0000001 --suggest
  dottrina thesaurus classify "artt. 22-28 l. 241/1990" diritto/administrative
  dottrina thesaurus classify catalogo:CFI0000001 diritto/civil --remove`,
		Args: cobra.MinimumNArgs(1),
	}
	remove := cmd.Flags().Bool("remove", false, "take the concepts away; a harvested one is denied")
	suggest := cmd.Flags().Bool("suggest", false, "list the concepts that its text names, best first")
	operate := a.operating(cmd, func(_ *thesaurus.Set, args []string) (curate.Operation, error) {
		return curate.Classing{Target: args[0], Concepts: args[1:], Remove: *remove}, nil
	}).RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) > 1 && *suggest:
			return usageError(errors.New("--suggest takes no concepts"))
		case len(args) > 1:
			return operate(cmd, args)
		case *remove:
			return usageError(errors.New("name the concepts to remove"))
		}
		asJSON, _ := cmd.Flags().GetBool("json") // it has just been defined
		return a.listSubjects(cmd.Context(), args[0], *suggest, asJSON)
	}
	return cmd
}

// A subjectLine is a concept that a target has, or might have.
type subjectLine struct {
	Concept string        `json:"concept"`
	Label   string        `json:"label"`
	Origin  curate.Origin `json:"origin,omitempty"`
	Through string        `json:"through,omitempty"`
	Words   string        `json:"words,omitempty"`
	Times   int           `json:"times,omitempty"`
}

func (l subjectLine) String() string {
	why := string(l.Origin)
	if l.Times > 0 {
		why = fmt.Sprintf("%q ×%d", l.Words, l.Times)
	} else if l.Through != "" {
		why += ", through " + l.Through
	}
	return fmt.Sprintf("%s (%s)  %s", l.Label, l.Concept, why)
}

func subjectLines(
	ctx context.Context, c *curate.Curator, t *curate.Target, suggest bool,
) ([]subjectLine, error) {
	var lines []subjectLine
	if suggest {
		suggestions, err := c.Suggest(ctx, t)
		for _, s := range suggestions {
			lines = append(lines,
				subjectLine{Concept: s.Concept.Name(), Label: s.Concept.Label("it"), Words: s.Words, Times: s.Times})
		}
		return lines, err
	}
	attachments, err := c.Attachments(ctx, t)
	for _, a := range attachments {
		lines = append(lines,
			subjectLine{Concept: a.Name(), Label: a.Label, Origin: a.Origin, Through: a.Through})
	}
	return lines, err
}

func (a *app) listSubjects(ctx context.Context, name string, suggest, asJSON bool) error {
	curator, _, err := a.curator(ctx)
	if err != nil {
		return err
	}
	target, err := curator.Target(ctx, name)
	if err != nil {
		return err
	}
	lines, err := subjectLines(ctx, curator, target, suggest)
	if err == nil && len(lines) == 0 && !asJSON {
		a.say("%s: no concepts.", target.Title)
	}
	for i := 0; err == nil && i < len(lines); i++ {
		if asJSON {
			err = a.json().Encode(lines[i])
		} else {
			a.say("%s", lines[i])
		}
	}
	return err
}

func thesaurusClassificationsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "classifications [THESAURUS]",
		Short:   "Export the classifications, as CSV or as JSON",
		Example: "  dottrina thesaurus classifications --harvested > classifications.csv",
		Args:    cobra.MaximumNArgs(1),
	}
	var l curate.Listing
	cmd.Flags().BoolVar(&l.Harvested, "harvested", false, "add those that come from the records' own subjects")
	cmd.Flags().BoolVar(&l.JSON, "json", false, "write one JSON object a line")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		curator, _, err := a.curator(cmd.Context())
		if err != nil {
			return err
		}
		if len(args) > 0 {
			l.Thesaurus = args[0]
		}
		return curator.Export(cmd.Context(), a.stdout, l)
	}
	return cmd
}
