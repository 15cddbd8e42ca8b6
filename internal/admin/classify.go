package admin

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/web"
)

type classifyView struct {
	refusedView
	// Named is what was typed for the target, which is nil until it is found.
	Named, Action, Page string
	Target              *curate.Target
	Attachments         []curate.Attachment
	Suggestions         []curate.Suggestion
	Picked              web.Field
	Form                web.Form
}

func (a *admin) classify(w http.ResponseWriter, r *http.Request) {
	v := classifyView{
		Named: strings.TrimSpace(web.Parameters(r).Get("target")), Picked: web.Field{Values: r.PostForm["pick"]},
		Form: a.Read(r, a.Text.NewForm("classify_form", web.Field{Name: "concepts", Kind: "textarea"})),
	}
	v.Action = classifyPath + "?" + url.Values{"target": {v.Named}}.Encode()
	if isProposal(r) {
		written := answerLines(v.Form.Get("concepts"))
		op := curate.Classing{Target: v.Named, Concepts: slices.Concat(v.Picked.Values, written)}
		if r.PostForm.Has("remove") {
			op.Concepts, op.Remove = r.PostForm["remove"], true
		}
		if len(op.Concepts) == 0 {
			v.Fault = a.Text.Say("classify_form.none_picked")
		} else if v.Fault = a.propose(w, r, op, v.Action); v.Fault == "" {
			return
		}
	}
	if err := a.findTarget(r, &v); err != nil {
		var isFault bool
		if v.Fault, isFault = a.wordRefusal(w, r, err); !isFault {
			return
		}
	}
	v.refusedView = a.refusedView(r, "classify", a.Text.Say("classify_form.title"), v.Fault, v.Form)
	a.Render(w, r, v)
}

func (a *admin) findTarget(r *http.Request, v *classifyView) (err error) {
	if v.Named == "" {
		return nil
	}
	curator := a.curator()
	if v.Target, err = curator.Target(r.Context(), v.Named); err != nil {
		return err
	}
	if v.Page = "/law/" + url.PathEscape(string(v.Target.Path.In(v.Target.Act))); v.Target.Record != nil {
		v.Page = portal.RecordAddress(v.Target.Record.ID)
	}
	var suggestErr error
	v.Attachments, err = curator.Attachments(r.Context(), v.Target)
	v.Suggestions, suggestErr = curator.Suggest(r.Context(), v.Target)
	return errors.Join(err, suggestErr)
}
