package admin

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// giveVerdict accepts a page under a branch, or rejects it.
func (a *admin) giveVerdict(w http.ResponseWriter, r *http.Request) {
	d := store.Decision{Verdict: store.Verdict(r.PostForm.Get("verdict"))}
	switch branch := record.Branch(r.PostForm.Get("branch")); {
	case d.Verdict.Rejects():
	case d.Verdict == store.Accepted && (branch == "" || branch.Valid()):
		d.Correction.Branch = branch
	default:
		a.Refuse(w, r, web.BadForm)
		return
	}
	a.decideOnPage(w, r, d)
}

func (a *admin) decideOnPage(w http.ResponseWriter, r *http.Request, d store.Decision) {
	d.Editor = web.Visitor(r).Name
	a.changePage(w, r, "page reviewed: "+string(d.Verdict), "", func(ctx context.Context, id int64) error {
		return a.Store.Decide(ctx, id, d)
	})
}

func (a *admin) undoDecision(w http.ResponseWriter, r *http.Request) {
	a.changePage(w, r, "review undone", "review_undone", a.Store.Undo)
}

// changePage makes a change to the page in the path, and goes back to where the editor was.
func (a *admin) changePage(
	w http.ResponseWriter, r *http.Request, did, done string, change func(context.Context, int64) error,
) {
	page, err := a.Store.Page(r.Context(), web.Number(r, "id"))
	if err == nil {
		err = change(r.Context(), page.ID)
	}
	if err != nil {
		a.failReview(w, r, err)
		return
	}
	a.log(r, did, page.Address)
	back, place, placed := strings.Cut(web.Local(r.PostForm.Get("back"), reviewTab.path), "#")
	if done != "" {
		a.Done(w, r, back, done)
		return
	}
	if back = web.WithQuery(back, "decided="+strconv.FormatInt(page.ID, 10)); placed {
		back += "#" + place
	}
	a.Redirect(w, r, back)
}

type decisionsView struct {
	reviewFrame
	Verdicts []web.Link
	Pages    []store.Page
	Total    int
	Pager    pager
}

func (a *admin) showDecisions(w http.ResponseWriter, r *http.Request) {
	verdicts := []store.Verdict{"", store.Accepted, store.Corrected, store.NotLaw, store.Unwanted}
	chosen := verdicts[max(0, slices.Index(verdicts, store.Verdict(web.Parameters(r).Get("verdict"))))]
	v := decisionsView{reviewFrame: a.reviewFrame(r, "review_decisions", a.Text.Say("review.decisions"))}
	for _, verdict := range verdicts {
		link := web.Link{Text: a.Text.Say("review.all"), Address: decisionsPath, Current: verdict == chosen}
		if verdict != "" {
			link.Text = a.Text.Label("verdict", string(verdict))
			link.Address += "?verdict=" + string(verdict)
		}
		v.Verdicts = append(v.Verdicts, link)
	}
	var err error
	if v.Total, err = a.Store.CountDecisions(r.Context(), chosen); err == nil {
		v.Pager = newPager(r, v.Total, reviewPageSize, url.Values{"verdict": {string(chosen)}})
		v.Pages, err = a.Store.Decisions(r.Context(), chosen, v.Pager.offset, reviewPageSize)
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	a.Render(w, r, v)
}
