package admin

import (
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

type loadView struct {
	web.Frame
	// Pasted is kept while it has a fault.
	Pasted           string
	Syntax           *portal.SyntaxFault
	Refusal, Outcome string
}

func (a *admin) newLoadView(r *http.Request) loadView {
	return loadView{Frame: a.frame(r, factsTab, "facts-load", a.Text.Say("facts.load"))}
}

func (a *admin) pasteFacts(w http.ResponseWriter, r *http.Request) {
	v := a.newLoadView(r)
	v.Pasted = strings.ToValidUTF8(r.PostForm.Get("facts"), "\ufffd")
	a.loadFacts(w, r, v, strings.NewReader(v.Pasted))
}

func (a *admin) uploadFacts(w http.ResponseWriter, r *http.Request) {
	const largest = 32 << 20 // a file is held in memory, since it is loaded whole or not at all
	r.Body = http.MaxBytesReader(w, r.Body, largest)
	if parts, err := r.MultipartReader(); err == nil {
		if file, err := parts.NextPart(); err == nil {
			a.loadFacts(w, r, a.newLoadView(r), file)
			return
		}
	}
	a.Refuse(w, r, web.BadForm)
}

// loadFacts answers with the same page: to send it again changes nothing.
func (a *admin) loadFacts(w http.ResponseWriter, r *http.Request, v loadView, in io.Reader) {
	v.Status = http.StatusUnprocessableEntity
	file, err := fact.ReadFile(in)
	if len(file.Facts) == 0 {
		if v.Syntax, v.Refusal = portal.NewSyntaxFault(a.Text, err), a.Text.Say("facts.unreadable"); err == nil {
			v.Refusal = a.Text.Say("facts.empty")
		}
		a.Render(w, r, v)
		return
	}
	_, added, err := a.Facts.Assert(r.Context(), nil, file.Facts)
	switch clash, isClash := errors.AsType[*store.KindError](err); {
	case isClash:
		v.Refusal = a.Text.Say("facts.at_line", strconv.Itoa(file.Line(clash.Fact)), a.clash(clash))
	case err != nil:
		a.Fail(w, r, err)
		return
	default:
		a.log(r, "facts loaded", strconv.Itoa(added))
		v.Status, v.Pasted = http.StatusOK, ""
		v.Outcome = a.Text.Say("facts.loaded", a.Text.Number(added), a.Text.Number(len(file.Facts)-added))
	}
	a.Render(w, r, v)
}
