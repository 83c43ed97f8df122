CREATE SCHEMA rhabac;
CREATE TABLE rhabac.decisions (
    first bigint NOT NULL,
    count integer NOT NULL,
    bytes integer NOT NULL,
    origin text NOT NULL,
    packed bytea NOT NULL
);
CREATE TABLE rhabac.decisions_extent (
    removed bigint NOT NULL,
    received bigint NOT NULL,
    bytes bigint NOT NULL
);
CREATE TABLE rhabac.entries (
    version bigint NOT NULL,
    place integer NOT NULL,
    sealed text NOT NULL
);
CREATE TABLE rhabac.head (
    format integer NOT NULL,
    stamp text NOT NULL,
    notices bigint NOT NULL
);
CREATE TABLE rhabac.history (
    head text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL,
    rest text NOT NULL COLLATE pg_catalog."C",
    sealed text NOT NULL
);
CREATE TABLE rhabac.history_extent (
    bytes bigint NOT NULL
);
CREATE TABLE rhabac.items (
    key text NOT NULL,
    version bigint NOT NULL,
    place integer NOT NULL
);
CREATE UNLOGGED TABLE rhabac.links (
    key text NOT NULL,
    replica integer NOT NULL,
    presence text NOT NULL
);
CREATE TABLE rhabac.notices (
    serial bigint NOT NULL,
    notice text NOT NULL
);
CREATE UNLOGGED TABLE rhabac.passes (
    digest text NOT NULL,
    kind text NOT NULL,
    operator text NOT NULL,
    expires bigint NOT NULL
);
CREATE TABLE rhabac.records (
    kind text NOT NULL,
    key text NOT NULL,
    sealed text NOT NULL
);
CREATE TABLE rhabac.shipped (
    key text NOT NULL,
    node text NOT NULL,
    mark text NOT NULL,
    dropped bigint NOT NULL
);
CREATE TABLE rhabac.versions (
    version bigint NOT NULL,
    stamp text NOT NULL,
    idempotency_key text,
    sealed text NOT NULL
);
INSERT INTO rhabac.decisions VALUES (0, 3, 294, '{"node":"node:a","earliest":1798061503063,"latest":1798061503063}', '\x1f8b0800000000000003cdce410ac2301046e1bdc7f8d723242d569d1b7806719126b3886882934428a57717db4b74f9e05bbc1935be056ccfd78b19ecc9f466e809a58d4ff1158c5644d9a50482f335e604868a0b20a894dcd40b18217b762004f1b16c28489a56e4cada291fb5bd04847102df1f84afe866bb3ffb3429f516c030580ef30ebfec4ebf3a2c3ffdb1cdcdc7010000');
INSERT INTO rhabac.decisions_extent VALUES (0, 3, 294);
INSERT INTO rhabac.entries VALUES (1, 0, '09d91bcd{"key":"resources/user:ann","after":{"definition":{},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 1, '2f56c5ba{"key":"resources/user:bob","after":{"definition":{},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 2, 'f125ff33{"key":"resources/user:cy","after":{"definition":{},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 3, '5308fb2c{"key":"resources/doc:a","after":{"definition":{},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 4, '1a917703{"key":"resources/role:ticket","after":{"definition":{"grants":{"for":"forever","uses":2}},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 5, '84373202{"key":"resources/role:reader","after":{"definition":{"grants":{"for":"forever"}},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 6, '11842eda{"key":"rules/all","after":{"definition":{"allow":["grant.issue","pay","sign"]},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 7, '4e16a616{"key":"rules/enter","after":{"definition":{"allow":["enter"],"subject":"role:ticket"},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 8, 'e875e7e2{"key":"rules/read","after":{"definition":{"allow":["read"],"subject":"role:reader"},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 9, '14c0a270{"key":"history/paid","after":{"definition":{"actions":["pay"],"key":"subject.id","amount":"context.n","keep":"forever"},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 10, 'e26d0132{"key":"history/signed","after":{"definition":{"actions":["sign"],"key":"resource.id","value":"subject.id","keep":"forever","scope":"fleet"},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 11, '680cd0e7{"key":"guards/budget","after":{"definition":{"actions":["pay"],"require":"history(\"paid\").sum + context.n <= 10"},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 12, '856fb4ba{"key":"guards/once","after":{"definition":{"actions":["sign"],"require":"!history(\"signed\").includes(subject.id)"},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (1, 13, 'e9b4a1f3{"key":"invariants/few","after":{"definition":{"holders":"role:reader","atMost":1},"source":"files","version":1}}');
INSERT INTO rhabac.entries VALUES (2, 0, 'd62a9c01{"key":"grants/e0b6a63fd3c47d2a7cee","after":{"definition":{"role":"role:reader","issuer":"user:ann","holder":"user:bob","session":"","over":"","attr":{},"issued":1797980393510,"stored":["user:bob"],"version":2},"source":"grants","version":2}}');
INSERT INTO rhabac.head VALUES (1, '952aaebc-506b-4855-8f0c-be312a2ea724', 0);
INSERT INTO rhabac.history VALUES ('age	ANiWe42oL5	0mnuoh583g11', '', '', '472e50a1"\"doc:a\""');
INSERT INTO rhabac.history VALUES ('clock', '', '', '3b9cea3b1797980393403');
INSERT INTO rhabac.history VALUES ('ended	0000000000000001', '', '', 'c197caaa{"grant":{"id":"684f33be88f1f25fc0f4","role":"role:reader","issuer":"user:ann","holder":"user:cy","session":"","over":"","attr":{},"issued":1797980393300,"used":0,"stored":["user:cy"],"version":1,"serial":1},"ending":{"time":1797980393396,"cause":"user:cy ended it"},"node":"node:a"}');
INSERT INTO rhabac.history VALUES ('ended-extent', '', '', 'bfc63078{"count":1,"last":1,"dropped":0}');
INSERT INTO rhabac.history VALUES ('key	ANiWe42oL5	"doc:a"', '', '', 'c30495ee{"count":1,"sum":"0","distinct":1,"first":["0mnuoh583g11",{"value":"\"user:ann\""}],"last":["0mnuoh583g11",{"value":"\"user:ann\""}]}');
INSERT INTO rhabac.history VALUES ('key	ANiWe42oL5	"doc:a"	entry	0mnuoh583g11', '', '', '549f9965{"value":"\"user:ann\""}');
INSERT INTO rhabac.history VALUES ('key	ANiWe42oL5	"doc:a"	value	"user:ann"	', '', '', 'fe67428e1');
INSERT INTO rhabac.history VALUES ('key	ANiWe42oL5	"doc:a"	value	"user:ann"	0mnuoh583g11', '', '', '7f5ad5240');
INSERT INTO rhabac.history VALUES ('memo	0mnuoh583g11', '', '', '6e0f8113{"id":"\"ASHKyYHDsZalMGOp0000003\"","request":"PeIvVCZJNGJsyiUYEdbusb","reply":{"decision":"allow","reason":"rule","by":["all"],"unknown":[],"outputs":{},"fields":[],"receipt":"","version":2},"receipt":"r1.0mnuoh583g11.ANiWe42oL50mnuoh583g11.jKO6_0ESWjTamv5N","attempts":["SsbQQHwf2wJL00000000"]}');
INSERT INTO rhabac.history VALUES ('reported	"node:a"	123e01333bbce3c0f2f9', '', '', '0c8e7f5e{"node":"node:a","grant":{"id":"123e01333bbce3c0f2f9","role":"role:ticket","issuer":"user:ann","holder":"user:ann","session":"","over":"","attr":{},"issued":1797980393436,"uses":2,"used":1,"stored":["user:ann"],"version":1,"serial":2}}');
INSERT INTO rhabac.history VALUES ('reported-by	"123e01333bbce3c0f2f9"	"node:a"', '', '', '5d8aaeda"node:a"');
INSERT INTO rhabac.history VALUES ('reported-to	"node:a"', '', '', 'a9791e4a{"epoch":"YctNQspEsLdzxYRJ0e-T0W9nKd6FJ-aX6fm98gvlnMA","revision":4,"live":1}');
INSERT INTO rhabac.history VALUES ('retry	"ASHKyYHDsZalMGOp0000003"', '', '', '13b0e531"0mnuoh583g11"');
INSERT INTO rhabac.history VALUES ('secret', '', '', '2da8378a"ndQSIjKJTuWvLKbFmXCyW3VHY6Fwbr66MpkuiiPScqs"');
INSERT INTO rhabac.history VALUES ('serial', '', '', '0c6a05811');
INSERT INTO rhabac.history VALUES ('series	ANiWe42oL5', '', '', 'e64a0c03{"name":"signed","keep":null}');
INSERT INTO rhabac.history_extent VALUES (3153);
INSERT INTO rhabac.items VALUES ('uN7yo6VrxstejvmyjeVWPHqCa5Gee4vo12q05bLSyrc', 1, 0);
INSERT INTO rhabac.items VALUES ('QdoZV0oDqgzfy59LsmlNzuEq2Ux7MHcl9hnIG7Bccsw', 1, 1);
INSERT INTO rhabac.items VALUES ('TG_0Gde1oZiFnoH_cM8SY6dSwEQ1GdoYtHbknYr6TKM', 1, 2);
INSERT INTO rhabac.items VALUES ('A9ZN85y1TQtFN8O40V2KXf_POFISe1Psaj60lj6cPP4', 1, 3);
INSERT INTO rhabac.items VALUES ('fsF7vV-1omGi0KOqKUFfOFHM8-W9tlkj_HH1xMpj8vQ', 1, 4);
INSERT INTO rhabac.items VALUES ('blQPBjbcTxROOjUUj6fyZN9U3KXHMJEh_6viFohrFX8', 1, 5);
INSERT INTO rhabac.items VALUES ('dRQScP3iD_TFWkROxvDl6L2XmYH_C9ds2BnXlp0q9yg', 1, 6);
INSERT INTO rhabac.items VALUES ('P9Kpwy7DJTYUxor5tDEoUAhrd-pZtDMnEk-GG8sWskQ', 1, 7);
INSERT INTO rhabac.items VALUES ('S6y7Q-iSXM7PFKHVQmXMnS5thQgEGRx-ugLm1KeoE2Q', 1, 8);
INSERT INTO rhabac.items VALUES ('XAqcz_8vCE-cJ_MlAVdwqD0o0XRbb4q4m3Qgvl02XLw', 1, 9);
INSERT INTO rhabac.items VALUES ('AZFF83b2t59yi6AE9r2_WESdwhlrZfKqTaB15eAzm6A', 1, 10);
INSERT INTO rhabac.items VALUES ('y7OgGN_Q3xJjmzZopOHFhUnSDprAZJTMouuOdFZ9RdE', 1, 11);
INSERT INTO rhabac.items VALUES ('pYmfEExubeb32PCmp2jXsuszq5NiqkRm3UXjqTczsl8', 1, 12);
INSERT INTO rhabac.items VALUES ('AvgahW1b4GY2MLsgsxKEZkDsJPd8HcbHrf0LHzOJeRM', 1, 13);
INSERT INTO rhabac.items VALUES ('ErvudgLBblMsxoFuuQpZdeG9w2lFS8phVxoZUOBV7ek', 2, 0);
INSERT INTO rhabac.records VALUES ('authority', 'tpCHqbbJvVsWpQfEnlvUBG8KecaNUQ2arneS_fio374', '957fa2a8["keys",{"salt":"lSbIn9f-Mgx9_Tndl-dckg","nonce":"J4Bvu1OH1CzwkZxH","tag":"vCkxU2Jie3AveLuyEBu4Hg","text":"kG3JwTtK2RfdbuNyg9UuhujiD4CG9lTcuqJJS9Y7ktVMMlcSwo04SHCoT76e-0QUVNAfipcEK5KEm-ZT6ICRu_fxPIk2f-fHUmyrvTHzHfPmMOYn7QF3tn12Si9w9k3drXOw8uqTzqPLSE55N4Rrz4LHXP9Xsp7Tx5qy70QEgrt1OmjqcGospbPLvJ72NHWlUFqhHDgX0vucvL4QxIFJXg85fqV5dMR99DRvfuYOjIwdpPS28MAJUTO0CXH8dg_FWXqg4I3ulRVvh44Zi4ILM9WHvW_VBNc6lhJAvSMIS8meeLMyFXhu2v6h5JMEznrRDFU9rXy_XdqprEgwrDPYgpJJLy65K8DqBH7KhKkEmBJSICop4v428i5hNuxMa-gXhNpBxDm3iQO5MCkY5GDc-_uq80CX2dFcTMmCHhTa54xrBf3KNkmLz4OtaUxNv4FWpvaO1qhNMytInk8Xv6x57PdWdqGx-GsMFu-g48Ym2iu0_Xdm-dx7sZ0God_tSkvOsP8a3bW0mSJquLX9Mop7c7dn3K-Kdp5Uuz8FpC6k1hbGSrO7VgMmt_VXhPjj-v7pT7VbvFKblo8w9DMDZzWat1cSrBuJm0xdP3TezDXZ1e9MFyungVQ2L6OZqWUrYw61P7E4kX0FngDYDDgL5VqR8dF--364ley2HS3iQldG0nVCQY6Pchgqx85g7QW_GkLFDRpOj4vcHqCPDEznuUBuA0mJWI-fr1umjaI0y76AYFpW7ASnEF9lWwet0w9YNelIPyiXV-sD9vaPpYOo5jPS_H1k0H0-jnZt3_EgbGlRcpYcHRsAdk_vtLy2jhatHfj_jhDnpFb2oLZ115Y2LI4ddoL9jgiXUuKpc-euY9f6sgMYOo_hXqkqL-1PoYG9r-3JCStYmpToHJ_WRnslHa6IkOHrJbizhhkWCiyWlRNiaP7PqBNn4RwaWlLRyEAhZrwJel7LfpLa0ItUErzMHTESr3S78kGNtm9md9pin60NGPBCwW03AXkN-u2cQyAe1ZwWoT5lQx6UTG-55aN5V2wGRzKs_R7HkwVon6FZZDVqQERFvHwSE84HNQeqFVh3XgOIWJHNJPl0wj-JI-TMqKXtZDEEky__wqjO9-R3Xk6xrGYtpcN8kWEGfLVuqqZzJJ-h1904bAbdS4czT6RmrJsGcEekam-4Ba8RmSzbNVDAsGbEdpiWgw6Cl5I6mAKJ0Kp8VE7b70MsAFFZ_5vMAd8h4BXyUNGVRv6SAugJlEduTqKhWHOurPH5zyK-5qIpQ2inpEO4ZBWQAlr4taHkr2KPGCq9qb_DElAYqXkoAytEs3rzDYn1hXAzIHSbKsY6hYqQGN3U25tAfVCiAstaWULd3O60KtSyEDyaVZzRGKkTaCucynpAAZNyYjOx71SfNsbOaTJ2Ge0dFGcY_1ei3QCo7CdBQIWMU3GKX_F2hXjL886zHCTB9RCpahwKfl8OLEWMEP4an64RkrNuj9TukRQ0AvbfflIK0S0gkLVmZm9j17U8P2D_y_6vrQDIZXl-IT0AHESD8gHjly7-QoSjMlHUWHQ4w1ugPrlzj7A5YKRD0WLGq1kOV4HmG6Meei0ywwMJ0KFQJLhvBApMlPK68pu36AipOSBAvUTlIzA32_1ffcAWUB4PkjyfkFqe3eDsibK-6ZduV_gLKkrtOfdNqiY0D0S_xmOnn7O1T3nxTLL_A0sXbiTlJff85t53XsS8QnYMhLztZNaIQcz9W8Fp_MS7slPFOFqUjCftHCARZBW7Wgef6vdtuYI8uJ2-d4ju5b_32Pm2B58yyshnfygDAkZ-xAaFAbPRC0Dk19tTBhaO6gDZX_VGT6BcpNNfEzOqWTHHqE0dtaOFdfylMc41pw2yqvYtK5lelIuRUDtkAEHjAl6oo-d7P-Ecx5SXBQ9nBBNOc7kKVE8pcPm9XVrI7cwv3gLDbjWPnLuptFyLUXfiosY18VJMkZxVur9vjy6q3Cz1BIfHC1Ea5k5_YFKgMUuVNtIHOsALIk2WBqICySCP6Cpt_7pE0orZ9S7ysURKEEjdWgerN9O92SeKVo12i5t20M4420jnPdo6LtR0KCUUvYY10it-pWHiDIBsAri3TAh-gASr7o8UykALagqXvcgwHxafrGg8jDcF2RwNZ0ViO1XIVzrtdiTrjfcAoDcBGqbUtF0YvZYo5agfj36hpty1Od_meZgFXFUeYLwH-1-bNK3hYv6A-IHwp8BObDikQIbbQ0ncgDDNy7E"}]');
INSERT INTO rhabac.records VALUES ('operators', '06A3vNC-eoR51HbvEQmfqI9IGAqW9QBBJzIbUbFrC04', '7a49e333["Tc7DpBvamYFq8_Fqzccg6vgdE_Fb3imRcsa8HY5lxhk",{"name":"admin","added":1797980390257}]');
INSERT INTO rhabac.records VALUES ('invitations', 'OvhHMUb9ACC9UkFRcsQibov0lfYhZSBRmGPuLMRw1mM', '34e00c07["t8OiW4-Sttnb2gRGXTMSipayY5BY3r8RnoGQ4R2lH0E",{"node":"node:a","serves":[],"expires":1798066790508,"usedBy":"mfurnc732ZHDYzr_tAigh33Ddp7A99ATvaI9hwsOZ8A"}]');
INSERT INTO rhabac.records VALUES ('certificates', '12ENXnkK5PLiL1zNEDBOpEegZ5Pkz9e-KUneVawCuXY', '83badb81["mfurnc732ZHDYzr_tAigh33Ddp7A99ATvaI9hwsOZ8A",{"node":"node:a","certificate":"-----BEGIN CERTIFICATE-----\nMIIBXzCCAQagAwIBAgIQAbpUxs/CZ6pSI1VVk59NAjAKBggqhkjOPQQDAjAUMRIw\nEAYDVQQDEwlyaGFiYWMgQ0EwIBcNNjAwMTAxMDAwMDAwWhgPOTk5OTEyMzEyMzU5\nNTlaMBcxFTATBgNVBAMTDHJoYWJhYyBhZ2VudDBZMBMGByqGSM49AgEGCCqGSM49\nAwEHA0IABBI+HrUTJBp4U43PYqrHN7l48L/fkMY5PcHViUmh5cpifTJoSRIS9KEp\njCvMiD4TT5qtaVtbDQdSG6p0pjO42VCjNTAzMAwGA1UdEwEB/wQCMAAwDgYDVR0P\nAQH/BAQDAgeAMBMGA1UdJQQMMAoGCCsGAQUFBwMCMAoGCCqGSM49BAMCA0cAMEQC\nIAl11pO3RY/tl+AgxeejtY+fRXYSH1Qo27zrp3gNsyt7AiBmQLIZaz8IbX/iPjxU\nxNGKYH4JaLtUJ4bdcE9YDtq7bQ==\n-----END CERTIFICATE-----\n"}]');
INSERT INTO rhabac.records VALUES ('nodes', 'X3VEPyaCkdJz8nPJukVEPng-r75Lcp82cJDMuVB8u-k', '46935418["node:a",{"serves":[],"key":"mfurnc732ZHDYzr_tAigh33Ddp7A99ATvaI9hwsOZ8A","invitation":"t8OiW4-Sttnb2gRGXTMSipayY5BY3r8RnoGQ4R2lH0E"}]');
INSERT INTO rhabac.records VALUES ('statuses', 'X3VEPyaCkdJz8nPJukVEPng-r75Lcp82cJDMuVB8u-k', '81e78bd6["node:a",{"version":2,"lastSeen":1797980393859,"error":"","ahead":false}]');
INSERT INTO rhabac.shipped VALUES ('X3VEPyaCkdJz8nPJukVEPng-r75Lcp82cJDMuVB8u-k', '"node:a"', '"mzlp5EV4 oyXItcth 3 0 0"', 0);
INSERT INTO rhabac.versions VALUES (1, '13365d84-2bdf-4201-95ff-ad22f9d64689', NULL, 'abc557d6{"version":1,"stamp":"13365d84-2bdf-4201-95ff-ad22f9d64689","time":1797980390458,"author":"admin","source":"files","message":"","counts":{"added":14,"changed":0,"removed":0},"onlyRevokes":false}');
INSERT INTO rhabac.versions VALUES (2, '13365d84-2bdf-4201-95ff-ad22f9d64689', NULL, 'a4be3e9d{"author":"admin","message":"grant role:reader to user:bob, by user:ann","version":2,"stamp":"13365d84-2bdf-4201-95ff-ad22f9d64689","time":1797980393529,"source":"grants","counts":{"added":1,"changed":0,"removed":0},"onlyRevokes":false}');
ALTER TABLE ONLY rhabac.decisions
    ADD CONSTRAINT decisions_pkey PRIMARY KEY (first);
ALTER TABLE ONLY rhabac.entries
    ADD CONSTRAINT entries_pkey PRIMARY KEY (version, place);
ALTER TABLE ONLY rhabac.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (head, digest);
ALTER TABLE ONLY rhabac.items
    ADD CONSTRAINT items_pkey PRIMARY KEY (key);
ALTER TABLE ONLY rhabac.links
    ADD CONSTRAINT links_pkey PRIMARY KEY (key, replica);
ALTER TABLE ONLY rhabac.notices
    ADD CONSTRAINT notices_pkey PRIMARY KEY (serial);
ALTER TABLE ONLY rhabac.passes
    ADD CONSTRAINT passes_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY rhabac.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (kind, key);
ALTER TABLE ONLY rhabac.shipped
    ADD CONSTRAINT shipped_pkey PRIMARY KEY (key);
ALTER TABLE ONLY rhabac.versions
    ADD CONSTRAINT versions_idempotency_key_key UNIQUE (idempotency_key);
ALTER TABLE ONLY rhabac.versions
    ADD CONSTRAINT versions_pkey PRIMARY KEY (version);
