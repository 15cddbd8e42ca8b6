package portal

import (
	"errors"
	"net/http"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/record"
)

// A problem is a reason for not answering.
type problem struct {
	status int
	// name is the start of its keys in the phrasebook's "problem" section.
	name string
}

// retrySeconds is how soon a client should ask again for an index that is not there yet.
const retrySeconds = "10"

type problemView struct {
	frame
	Explanation string
}

// diagnose names the problem behind a catalogue's error, and logs it if it is ours.
func (p *portal) diagnose(r *http.Request, err error) problem {
	_, isFault := errors.AsType[index.QueryError](err)
	switch {
	case isFault:
		return problem{http.StatusBadRequest, "bad_query"}
	case errors.Is(err, record.ErrNotFound):
		return problem{http.StatusNotFound, "no_record"}
	case errors.Is(err, search.ErrNotReady), errors.Is(err, index.ErrDamaged):
		return problem{http.StatusServiceUnavailable, "not_ready"}
	case r.Context().Err() == nil:
		p.Logger.Error("answering a request", "path", r.URL.Path, "error", err)
	}
	return problem{http.StatusInternalServerError, "failure"}
}

func (p *portal) notFound(w http.ResponseWriter, r *http.Request) {
	p.refuse(w, r, problem{http.StatusNotFound, "no_page"})
}

// refuse explains a problem: in JSON under /api/, and elsewhere as a page.
func (p *portal) refuse(w http.ResponseWriter, r *http.Request, why problem) {
	w.Header().Set("Cache-Control", "no-store")
	if why.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", retrySeconds)
	}
	if strings.HasPrefix(r.URL.Path, "/api/") {
		writeJSON(w, why.status, apiError{apiMessage(why.status)})
		return
	}
	v := problemView{
		frame:       p.frame("problem", p.text.say("problem."+why.name+"_title")),
		Explanation: p.text.say("problem." + why.name + "_text"),
	}
	v.status, v.Query = why.status, parameters(r).Get("q")
	p.render(w, r, v)
}
