<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/
                             http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd">
<responseDate>{{.Date}}</responseDate>
<request{{range $name, $values := .Arguments}} {{$name}}="{{index $values 0 | html}}"{{end}}>
  {{- .BaseURL -}}
</request>
{{- if .Refusal}}
<error code="{{.Refusal.Code}}">{{html .Refusal.Message}}</error>
{{- else}}
<{{.Verb}}>
  {{- if eq .Verb "Identify"}}
  <repositoryName>{{html .Name}}</repositoryName>
  <baseURL>{{.BaseURL}}</baseURL>
  <protocolVersion>2.0</protocolVersion>
  <adminEmail>oai@{{.Domain}}</adminEmail>
  <earliestDatestamp>{{(index .Items 0).Datestamp}}</earliestDatestamp>
  <deletedRecord>persistent</deletedRecord>
  <granularity>YYYY-MM-DD</granularity>
  {{- else if eq .Verb "ListMetadataFormats"}}
  {{- range .Formats}}
  <metadataFormat>
    <metadataPrefix>{{.Prefix}}</metadataPrefix>
    <schema>{{.Schema}}</schema>
    <metadataNamespace>{{.Namespace}}</metadataNamespace>
  </metadataFormat>
  {{- end}}
  {{- else if eq .Verb "ListIdentifiers"}}
  {{- range .Page}}{{template "header" .}}{{end}}
  {{- else}}
  {{- range .Page}}
  <record>
    {{- template "header" .}}
    {{- with index .Metadata $.Prefix}}
    <metadata>{{.}}</metadata>
    {{- end}}
  </record>
  {{- end}}
  {{- end}}
  {{- with .Resumption}}
  <resumptionToken cursor="{{.Cursor}}" completeListSize="{{.Size}}">
    {{- html .Token -}}
  </resumptionToken>
  {{- end}}
</{{.Verb}}>
{{- end}}
</OAI-PMH>

{{- define "header"}}
    <header{{if not .Metadata}} status="deleted"{{end}}>
      <identifier>{{.Identifier}}</identifier>
      <datestamp>{{.Datestamp}}</datestamp>
    </header>
{{- end}}
