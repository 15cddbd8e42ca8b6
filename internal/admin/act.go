package admin

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) withAct(next func(http.ResponseWriter, *http.Request, statute.Card)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		id, _ := statute.Resolve(web.Parameters(r).Get("urn")) // no act has the empty name
		switch card, err := a.library().Card(r.Context(), id); {
		case errors.Is(err, version.ErrNoText):
			a.NotFound(w, r)
		case err != nil:
			a.Fail(w, r, err)
		default:
			next(w, r, card)
		}
	}
}

type actView struct {
	web.Frame
	Card statute.Card
	// Groups are the amendments that the act orders, those that need an editor first.
	Groups            []amendmentGroup
	Read, Add, Remove string
}

// An amendmentGroup has its name in the phrasebook's section "act_group".
type amendmentGroup struct {
	Name string
	Rows []amendmentRow
}

type amendmentRow struct {
	Clause, Target web.Link
	Does, Wording  string
	Date           act.Date
	// Why says what is wrong with it.
	Why  []string
	Edit string
}

func lawPage(id cite.ID) web.Link {
	return web.Link{Text: id.Label(), Address: "/law/" + url.PathEscape(string(id))}
}

func (a *admin) amendmentRow(c amend.Change) amendmentRow {
	row := amendmentRow{
		Clause: lawPage(c.Clause.In(c.Act)), Does: a.Text.Label("act_op", string(c.Op)),
		Wording: c.Wording, Date: c.Date,
	}
	if c.Target != "" {
		row.Target = lawPage(c.Paths[0].In(c.Target))
	}
	if c.Op == amend.Unknown {
		row.Why = []string{a.Text.Say("caveat." + string(c.Doubt))}
	}
	return row
}

func (a *admin) explainProblem(p version.Problem) string {
	if p.Other == nil {
		return a.Text.Say("caveat." + string(p.Kind))
	}
	return a.Text.Say("caveat."+string(p.Kind), p.Other.Clause.In(p.Other.Act).Label())
}

func (a *admin) showAct(w http.ResponseWriter, r *http.Request, card statute.Card) {
	all, err := a.library().AmendmentsBy(r.Context(), card.ID)
	var faults []version.Problem
	if err == nil {
		faults, err = a.library().Faults(r.Context(), all)
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := actView{
		Frame: a.frame(r, actsTab, "act", card.Caption()), Card: card,
		Read: lawPage(card.ID).Address, Add: ofAct(actLinkPath, card.ID),
	}
	if web.Visitor(r).Role.AtLeast(store.Administrator) {
		v.Remove = ofAct(actPath+"/remove", card.ID)
	}
	rows := map[string][]amendmentRow{}
	for i, c := range all {
		row, group := a.amendmentRow(c.Change), "detected"
		if row.Edit = fmt.Sprintf("%s&from=%d", v.Add, i); c.ByHand {
			row.Edit, group = fmt.Sprintf("%s&id=%d", v.Add, c.ID), "by_hand"
		}
		if c.Refusal != nil {
			row.Why = append(row.Why, a.Text.Say("act_refusal."+c.Refusal.Kind))
		}
		for _, p := range faults {
			if why := a.explainProblem(p); isAbout(p, c.Change) && !slices.Contains(row.Why, why) {
				row.Why = append(row.Why, why)
			}
		}
		if c.Op == amend.Unknown {
			group = "unclear"
		} else if row.Why != nil {
			group = "faulty"
		}
		rows[group] = append(rows[group], row)
	}
	for _, name := range []string{"unclear", "faulty", "by_hand", "detected"} {
		if rows[name] != nil {
			v.Groups = append(v.Groups, amendmentGroup{name, rows[name]})
		}
	}
	a.Render(w, r, v)
}

// isAbout tells a change from the others of its clause.
func isAbout(p version.Problem, c amend.Change) bool {
	return slices.Equal(p.Change.Clause, c.Clause) && p.Change.Op == c.Op && p.Change.Words == c.Words &&
		slices.ContainsFunc(c.Paths, func(path act.Path) bool { return slices.Equal(path, p.Change.Paths[0]) })
}
