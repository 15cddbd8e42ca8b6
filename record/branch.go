package record

import "slices"

// A Branch is a branch of law.
type Branch string

// The ten branches that the classifier knows, and one for the rest of the law.
const (
	Administrative Branch = "administrative"
	Civil          Branch = "civil"
	Computer       Branch = "computer"
	Constitutional Branch = "constitutional"
	Criminal       Branch = "criminal"
	Environmental  Branch = "environmental"
	European       Branch = "european"
	International  Branch = "international"
	Labour         Branch = "labour"
	Taxation       Branch = "taxation"
	// OtherLaw is law that a source classes elsewhere, such as canon law or legal history.
	OtherLaw Branch = "other"
)

var branches = []Branch{
	Administrative, Civil, Computer, Constitutional, Criminal, Environmental,
	European, International, Labour, Taxation, OtherLaw,
}

var italianNames = map[Branch]string{
	Administrative: "Diritto amministrativo",
	Civil:          "Diritto civile",
	Computer:       "Diritto dell'informatica",
	Constitutional: "Diritto costituzionale",
	Criminal:       "Diritto penale",
	Environmental:  "Diritto dell'ambiente",
	European:       "Diritto dell'Unione europea",
	International:  "Diritto internazionale",
	Labour:         "Diritto del lavoro",
	Taxation:       "Diritto tributario",
	OtherLaw:       "Altre materie giuridiche",
}

// Branches lists every branch of law.
func Branches() []Branch { return slices.Clone(branches) }

// Valid reports whether b is one of [Branches].
func (b Branch) Valid() bool { return slices.Contains(branches, b) }

// Name is the branch's Italian name, which is also its subject heading.
func (b Branch) Name() string {
	if name, ok := italianNames[b]; ok {
		return name
	}
	return string(b)
}
