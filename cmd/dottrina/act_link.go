package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
)

func actLinkCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "link",
		Short: "Add, correct or remove an editor's link",
		Long: `An editor's links in a clause stand in place of all that was detected there, and survive a new
import. "dottrina act links URN" shows their numbers.`,
	}
	cmd.AddCommand(actLinkAddCommand(a), actLinkEditCommand(a), actLinkRemoveCommand(a))
	return cmd
}

func draftFlags(flags *pflag.FlagSet, d *statute.Draft) {
	flags.StringVar(&d.Clause, "clause", d.Clause, "the amending `clause`: art1-com2, or 'art. 1, comma 2'")
	flags.StringVar((*string)(&d.Op), "op", string(d.Op),
		"`operation`: replace, insert-before, insert-after, prepend, append, repeal or nothing")
	flags.StringVar(&d.Target, "target", d.Target, "the amended `provision`: a citation, or URN~path")
	flags.StringVar(&d.Words, "words", d.Words, "amend only these `words` of the target")
	flags.BoolVar(&d.Every, "every", d.Every, "amend the words wherever they occur in the target")
	flags.StringVar(&d.Text, "text", d.Text, "the new `text`")
	flags.StringVar(&d.From, "from", d.From, "the `provision` of the amending act that is the new text")
	flags.StringVar(&d.Date, "date", d.Date, "the `day` of effect (default: the act's entry into force)")
}

const previewUsage = "show the effect, and save nothing"

func actLinkAddCommand(a *app) *cobra.Command {
	var d statute.Draft
	var preview bool
	cmd := &cobra.Command{
		Use:   "add URN",
		Short: "Say what a clause of an act amends",
		Example: `  dottrina act link add "l. 5/2020" --clause art1-com2 --op replace \
      --target "art. 2, comma 1, l. 241/1990" --words "trenta giorni" --text "venti giorni"
  dottrina act link add "art. 3 l. 5/2020" --op nothing`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			library, p, err := a.library(cmd.Context(), args[0], "")
			if err != nil {
				return err
			}
			if d.Act = p.act; d.Clause == "" {
				d.Clause = p.path.String()
			}
			return a.saveLink(cmd.Context(), library, d, preview)
		},
	}
	draftFlags(cmd.Flags(), &d)
	cmd.Flags().BoolVar(&preview, "preview", false, previewUsage)
	return cmd
}

func actLinkEditCommand(a *app) *cobra.Command {
	var preview bool
	cmd := &cobra.Command{
		Use:   "edit NUMBER",
		Short: "Correct an editor's link; what is not given stays",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			library, link, err := a.editorsLink(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			d, stored := statute.DraftOf(link), pflag.NewFlagSet("", pflag.ContinueOnError)
			if given := cmd.Flags(); given.Changed("text") || given.Changed("from") ||
				given.Lookup("op").Value.String() == string(amend.Repeal) {
				d.Text, d.From = "", ""
			}
			draftFlags(stored, &d)
			cmd.Flags().Visit(func(given *pflag.Flag) {
				_ = stored.Set(given.Name, given.Value.String()) // fails only for a flag that is not the draft's
			})
			return a.saveLink(cmd.Context(), library, d, preview)
		},
	}
	draftFlags(cmd.Flags(), new(statute.Draft))
	cmd.Flags().BoolVar(&preview, "preview", false, previewUsage)
	return cmd
}

func actLinkRemoveCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "remove NUMBER",
		Short: "Take away an editor's link",
		Long:  `To silence an amendment that was detected, add a link with --op nothing to its clause.`,
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			library, link, err := a.editorsLink(cmd.Context(), args[0])
			if err == nil {
				err = library.RemoveLink(cmd.Context(), link.ID)
			}
			if err == nil {
				a.say("link %d is removed: %s", link.ID, describeChange(link.Change))
			}
			return err
		},
	}
}

func (a *app) editorsLink(ctx context.Context, number string) (*statute.Library, statute.Amendment, error) {
	id, err := strconv.ParseInt(number, 10, 64)
	if err != nil {
		err = usageError(fmt.Errorf(`%q is not the number of a link: see "dottrina act links URN"`, number))
	} else {
		_, err = a.open(ctx)
	}
	if err != nil {
		return nil, statute.Amendment{}, err
	}
	library := statute.New(a.store)
	link, err := library.Link(ctx, id)
	return library, link, err
}

// saveLink tells the effect of a link, and unless that is all that was asked, saves it.
func (a *app) saveLink(ctx context.Context, library *statute.Library, d statute.Draft, preview bool) error {
	effect, err := library.Preview(ctx, d)
	if err != nil {
		return explain(d.Act, err)
	}
	name := "not saved"
	if !preview {
		id, err := library.SaveLink(ctx, d)
		if err != nil {
			return err
		}
		name = fmt.Sprint("link ", id)
	}
	a.say("%s: %s, from %s", name, describeChange(effect.Change), effect.Change.Date)
	for _, c := range effect.Displaced {
		a.say("  in place of %s", describeChange(c))
	}
	for _, problem := range effect.Problems {
		a.warn(problem)
	}
	if effect.Comparison != nil {
		return effect.Comparison.Write(a.stdout, edition.Text)
	} else if d.Op != statute.Nothing {
		a.say("  no text of the amended act is stored for that day, so the link could not be tried")
	}
	return nil
}
