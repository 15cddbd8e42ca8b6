package desk

import (
	"errors"
	"net/http"
	"net/url"
	"time"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/throttle"
	"github.com/dottrina/dottrina/internal/web"
)

const registerPath = "/register"

func (d *desk) signInRoutes(routes *web.Router) {
	routes.Get(web.SignInPath, func(w http.ResponseWriter, r *http.Request) {
		d.showSignIn(w, r, d.signInForm(r))
	})
	routes.Post(web.SignInPath, d.signIn)
	routes.Post("/logout", d.signOut)
	if d.Registration {
		routes.Get(registerPath, func(w http.ResponseWriter, r *http.Request) {
			d.showRegister(w, r, d.registerForm(r))
		})
		routes.Post(registerPath, d.register)
	}
}

type doorView struct {
	web.Frame
	Form web.Form
	// Other leads from signing in to registering, if that is open, and back.
	Other string
}

// nextField carries the page that the visitor was on their way to.
func nextField(r *http.Request) web.Field {
	return web.Field{Name: "next", Kind: "hidden", Value: web.Local(r.URL.Query().Get("next"), "")}
}

func (d *desk) signInForm(r *http.Request) web.Form {
	return d.Text.NewForm("sign_in",
		web.Field{Name: "name", Required: true, Autocomplete: "username"},
		web.Field{Name: "password", Kind: "password", Required: true, Autocomplete: "current-password"},
		nextField(r),
	)
}

func (d *desk) showSignIn(w http.ResponseWriter, r *http.Request, form web.Form) {
	v := doorView{Frame: web.NewFrame("sign-in", d.Text.Say("sign_in.title")), Form: form}
	if v.Status = form.Status(); w.Header().Get("Retry-After") != "" {
		v.Status = http.StatusTooManyRequests
	}
	if d.Registration {
		v.Other = registerPath + "?" + url.Values{"next": {form.Get("next")}}.Encode()
	}
	d.Render(w, r, v)
}

func (d *desk) signIn(w http.ResponseWriter, r *http.Request) {
	form := d.Read(r, d.signInForm(r))
	if form.Faulty() {
		d.showSignIn(w, r, form)
		return
	}
	user, err := d.verify(w, r, form.Get("name"), form.Get("password"))
	switch {
	case account.Blame(d.Text, form, err):
		d.showSignIn(w, r, form)
	case err != nil:
		d.Fail(w, r, err)
	default:
		d.admit(w, r, user, web.Local(form.Get("next"), deskPath))
	}
}

// verify checks a password, and logs a wrong one for whoever watches for attacks.
func (d *desk) verify(w http.ResponseWriter, r *http.Request, name, password string) (store.User, error) {
	user, err := d.Users.Verify(r.Context(), name, password, throttle.Client(r))
	if wait, throttled := errors.AsType[account.WaitError](err); throttled {
		throttle.RetryAfter(w, wait.Duration)
	}
	if errors.Is(err, account.ErrWrongLogin) {
		// Not the name: people type their password there.
		d.Logger.Warn("wrong name or password", "client", throttle.Client(r))
	}
	return user, err
}

// admit starts a new session, and sends the user on.
func (d *desk) admit(w http.ResponseWriter, r *http.Request, user store.User, next string) {
	lifetime := account.Lifetime(user)
	token, err := d.Store.StartSession(r.Context(), user, lifetime)
	if err = errors.Join(err, d.endSession(r)); err != nil {
		d.Fail(w, r, err)
		return
	}
	d.SetCookie(w, r, web.SessionCookie, token, int(lifetime.Seconds()))
	d.Redirect(w, r, next)
}

func (d *desk) endSession(r *http.Request) error {
	if cookie, err := r.Cookie(web.SessionCookie); err == nil {
		return d.Store.EndSession(r.Context(), cookie.Value)
	}
	return nil
}

func (d *desk) signOut(w http.ResponseWriter, r *http.Request) {
	if err := d.endSession(r); err != nil {
		d.Fail(w, r, err)
		return
	}
	d.SetCookie(w, r, web.SessionCookie, "", -1)
	d.Done(w, r, "/", "signed_out")
}

// newcomerThrottle lets a class register from one network, and stops a program that goes on.
func newcomerThrottle() *throttle.Throttle { return throttle.New(2*time.Minute, 40) }

func (d *desk) registerForm(r *http.Request) web.Form {
	return d.Text.NewForm("register",
		web.Field{Name: "name", Required: true, Autocomplete: "username"},
		web.Field{Name: "new_password", Kind: "password", Required: true, Autocomplete: "new-password"},
		web.Field{Name: "again", Kind: "password", Required: true, Autocomplete: "new-password"},
		nextField(r),
	)
}

func (d *desk) showRegister(w http.ResponseWriter, r *http.Request, form web.Form) {
	v := doorView{Frame: web.NewFrame("sign-up", d.Text.Say("register.title")), Form: form}
	v.Status, v.Other = form.Status(), web.SignInPath+"?"+url.Values{"next": {form.Get("next")}}.Encode()
	d.Render(w, r, v)
}

func (d *desk) register(w http.ResponseWriter, r *http.Request) {
	form := d.Read(r, d.registerForm(r))
	if form.Get("again") != form.Get("new_password") {
		form.Field("again").Fault = d.Text.Say("account.differs")
	}
	if form.Faulty() {
		d.showRegister(w, r, form)
		return
	}
	if wait := d.newcomers.Take(throttle.Client(r), time.Now()); wait > 0 {
		throttle.RetryAfter(w, wait)
		d.Refuse(w, r, web.TooOften)
		return
	}
	user, err := d.Users.Add(r.Context(), form.Get("name"), store.Reader, form.Get("new_password"))
	switch {
	case account.Blame(d.Text, form, err):
		d.showRegister(w, r, form)
	case err != nil:
		d.Fail(w, r, err)
	default:
		d.admit(w, r, user, web.Local(form.Get("next"), deskPath))
	}
}
