package main

import (
	"context"
	"os/user"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// curator opens the thesauri for editing.
func (a *app) curator(ctx context.Context) (*curate.Curator, *thesaurus.Set, error) {
	base, err := a.facts(ctx)
	if err != nil {
		return nil, nil, err
	}
	set, err := base.Thesauri.Current(ctx)
	return curate.New(base.Store, base.Thesauri, base), set, err
}

type operationReader func(set *thesaurus.Set, args []string) (curate.Operation, error)

// operating makes a command prepare an operation, apply it unless it is a dry run, and tell the effect.
func (a *app) operating(cmd *cobra.Command, read operationReader) *cobra.Command {
	dryRun := cmd.Flags().Bool("dry-run", false, previewUsage)
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	editor := cmd.Flags().String("editor", "", "`name` for the history (default: that of the system's user)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		curator, set, err := a.curator(ctx)
		if err != nil {
			return err
		}
		op, err := read(set, args)
		if err != nil {
			return err
		}
		plan, err := curator.Prepare(ctx, op)
		if err == nil && !*dryRun {
			err = plan.Apply(ctx, editorName(*editor))
		}
		if err != nil {
			return err
		}
		if *asJSON {
			return a.json().Encode(struct {
				curate.Effect
				Applied bool `json:"applied"`
			}{plan.Effect, !*dryRun && !plan.Idle()})
		}
		_, undoes := op.(curate.Undoing)
		a.tellEffect(plan.Effect)
		a.say("%s", outcomeOfPlan(plan.Idle(), *dryRun, undoes))
		return nil
	}
	return cmd
}

func outcomeOfPlan(idle, dryRun, undoes bool) string {
	switch {
	case idle:
		return "There is nothing to change."
	case dryRun && undoes:
		return "This edit would be undone. Nothing was saved."
	case dryRun:
		return "Nothing was saved."
	case undoes:
		return "This edit is undone."
	}
	return `Saved. "dottrina thesaurus undo" takes it back.`
}

func editorName(given string) string {
	if given != "" {
		return given
	} else if u, err := user.Current(); err == nil && u.Username != "" {
		return u.Username
	}
	return "operator"
}

func effectHeadline(e curate.Effect) string {
	joint := map[curate.Action]string{
		"merge": " into ", "classify": " with ", "unclassify": ": ", "unmap": " from ",
	}
	if joint[e.Action] == "" {
		joint[e.Action] = " to "
	}
	return string(e.Action) + " " + strings.Join(e.Subjects, joint[e.Action])
}

func (a *app) tellEffect(e curate.Effect) {
	a.say("%s", effectHeadline(e))
	for _, c := range e.Changes {
		sign := "+"
		if c.Removed {
			sign = "-"
		}
		if c.Lang != "" {
			c.Property += "@" + c.Lang
		}
		a.say("  %s %s: %s %s", sign, c.Concept, c.Property, c.Value)
	}
	if e.More > 0 {
		a.say("  and %d more", e.More)
	}
	a.say("Records concerned: %d (%d with a new datestamp). Provisions: %d.",
		e.Records, e.Republished, e.Provisions)
	if e.Detached > 0 {
		a.say("Records that lose a concept which their own subjects led to: %d.", e.Detached)
	}
}

func thesaurusUndoCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "undo",
		Short: "Take back the latest edit that still holds",
		Long:  "Repeat it to go further back. The history keeps the edit, marked as undone.",
		Args:  cobra.NoArgs,
	}
	id := cmd.Flags().Int64("edit", 0, "refuse unless the latest edit has this `number`")
	return a.operating(cmd, func(*thesaurus.Set, []string) (curate.Operation, error) {
		return curate.Undoing{ID: *id}, nil
	})
}

func thesaurusHistoryCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "history [THESAURUS]",
		Short: "List the edits, the latest first: who, when and what",
		Args:  cobra.MaximumNArgs(1),
	}
	limit := cmd.Flags().Uint16("limit", 20, "`number` of edits")
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object for each edit")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		curator, _, err := a.curator(cmd.Context())
		if err != nil {
			return err
		}
		entries, err := curator.History(cmd.Context(), strings.Join(args, ""), 0, int(*limit))
		for i := 0; err == nil && *asJSON && i < len(entries); i++ {
			err = a.json().Encode(entries[i])
		}
		if err != nil || *asJSON {
			return err
		}
		for _, e := range entries {
			a.say("%d  %s  %s", e.ID, e.Made.Local().Format(time.DateTime), e.Editor)
			a.tellEffect(e.Effect)
			if e.Undone != nil {
				a.say("Undone by %s on %s.", e.Undone.Editor, e.Undone.Made.Local().Format(time.DateTime))
			}
			a.say("")
		}
		if len(entries) == 0 && len(args) > 0 {
			a.say("No thesaurus called %q has been edited.", args[0])
		} else if len(entries) == 0 {
			a.say("Nothing has been edited.")
		}
		return nil
	}
	return cmd
}
