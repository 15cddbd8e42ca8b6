package web

import (
	"context"
	"net/http"
	"net/url"

	"github.com/dottrina/dottrina/internal/store"
)

// SessionCookie names the cookie of a visitor who has signed in.
const SessionCookie = "dottrina_session"

// SignInPath is where visitors are sent to sign in, with the way back in the parameter "next".
const SignInPath = "/login"

// Accounts is what the site needs to know of its users.
type Accounts interface {
	// Session returns whose session a token is, or the zero user if it is nobody's any more.
	Session(ctx context.Context, token string) (store.User, error)
	// HasAdministrator reports whether any user is one.
	HasAdministrator(ctx context.Context) (bool, error)
}

type visitorKey struct{}

// Visitor returns who made a request: the zero user, unless they have signed in.
func Visitor(r *http.Request) store.User {
	user, _ := r.Context().Value(visitorKey{}).(store.User)
	return user
}

// recognise notes a request's visitor. If the store cannot tell, they may still read.
func (s *Site) recognise(r *http.Request) *http.Request {
	cookie, err := r.Cookie(SessionCookie)
	if err != nil || s.Accounts == nil {
		return r
	}
	user, err := s.Accounts.Session(r.Context(), cookie.Value)
	if err != nil && r.Context().Err() == nil {
		s.Logger.Error("looking up a session", "error", err)
	}
	return r.WithContext(context.WithValue(r.Context(), visitorKey{}, user))
}

// guard lets through the visitors who have a role, and the forms that come from this site.
func (p *Pages) guard(role store.Role, next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if role != "" {
			w.Header().Set("Cache-Control", "no-store")
		}
		switch administered, err := p.administered(r.Context(), role); {
		case p.origin.Check(r) != nil:
			p.Refuse(w, r, Problem{http.StatusForbidden, "cross_origin"})
		case err != nil:
			p.Fail(w, r, err)
		case !administered:
			f := NewFrame("setup", p.Text.Say("setup.title"))
			f.Status = http.StatusForbidden
			p.Render(w, r, f)
		case Visitor(r).Role.AtLeast(role):
			next(w, r)
		case Visitor(r).ID != 0:
			p.Refuse(w, r, Problem{http.StatusForbidden, "forbidden"})
		case r.Method == http.MethodPost:
			p.Refuse(w, r, Problem{http.StatusForbidden, "signed_out"})
		default:
			p.Redirect(w, r, signInAddress(r))
		}
	}
}

// administered reports whether the pages for a role are open at all. Those of the staff wait for
// the first administrator.
func (p *Pages) administered(ctx context.Context, role store.Role) (bool, error) {
	if !role.AtLeast(store.Editor) {
		return true, nil
	}
	if p.Accounts == nil {
		return false, nil
	}
	return p.Accounts.HasAdministrator(ctx)
}

func signInAddress(r *http.Request) string {
	if r.Method == http.MethodPost || r.URL.Path == SignInPath || r.URL.Path == "/" {
		return SignInPath
	}
	return SignInPath + "?" + url.Values{"next": {r.URL.RequestURI()}}.Encode()
}
