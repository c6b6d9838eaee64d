"""The bundled Latin: its paradigms, the readings that it puts first, and its meanings."""

import pytest

import wofp

ACTIVE = """
    amō amās amat amāmus amātis amant
    amābam amābās amābat amābāmus amābātis amābant
    amābō amābis amābit amābimus amābitis amābunt
    amem amēs amet amēmus amētis ament
    amārem amārēs amāret amārēmus amārētis amārent
    amāvī amāvistī amāvit amāvimus amāvistis amāvērunt
    amāveram amāverās amāverat amāverāmus amāverātis amāverant
    amāverō amāveris amāverit amāverimus amāveritis amāverint
    amāverim amāverīs amāverit amāverīmus amāverītis amāverint
    amāvissem amāvissēs amāvisset amāvissēmus amāvissētis amāvissent
    moneō monēs monet monēmus monētis monent
    moneam moneās moneat moneāmus moneātis moneant
    regō regis regit regimus regitis regunt
    regam regēs reget regēmus regētis regent
    regēbam regēbās regēbat regēbāmus regēbātis regēbant
    metuō metuis metuit metuimus metuitis metuunt
    capiō capis capit capimus capitis capiunt
    caperem caperēs caperet caperēmus caperētis caperent
    audiō audīs audit audīmus audītis audiunt
    audiēbam audiēbās audiēbat audiēbāmus audiēbātis audiēbant
    dō dās dat damus datis dant
    dem dēs det dēmus dētis dent
    sum es est sumus estis sunt
    erō eris erit erimus eritis erunt
    sim sīs sit sīmus sītis sint
    possum potes potest possumus potestis possunt
    possem possēs posset possēmus possētis possent
    eō īs it īmus ītis eunt
    ībam ībās ībat ībāmus ībātis ībant
    eam eās eat eāmus eātis eant
    redībō redībis redībit redībimus redībitis redībunt
    ferō fers fert ferimus fertis ferunt
    ferrem ferrēs ferret ferrēmus ferrētis ferrent
    volō vīs vult volumus vultis volunt
    nōlim nōlīs nōlit nōlīmus nōlītis nōlint
    fīō fīs fit fīmus fītis fīunt
"""
PASSIVE = """
    amor amāris amātur amāmur amāminī amantur
    amābor amāberis amābitur amābimur amābiminī amābuntur
    amer amēris amētur amēmur amēminī amentur
    moneor monēris monētur monēmur monēminī monentur
    regor regeris regitur regimur regiminī reguntur
    regar regēris regētur regēmur regēminī regentur
    capior caperis capitur capimur capiminī capiuntur
    audīrer audīrēris audīrētur audīrēmur audīrēminī audīrentur
    feror ferris fertur ferimur feriminī feruntur
    hortābar hortābāris hortābātur hortābāmur hortābāminī hortābantur
    sequor sequeris sequitur sequimur sequiminī sequuntur
    patior pateris patitur patimur patiminī patiuntur
"""
NOUNS = """
    rosa rosam rosae rosae rosā rosae rosās rosārum rosīs rosīs
    ager agrum agrī agrō agrō agrī agrōs agrōrum agrīs agrīs
    dōnum dōnum dōnī dōnō dōnō dōna dōna dōnōrum dōnīs dōnīs
    rēx rēgem rēgis rēgī rēge rēgēs rēgēs rēgum rēgibus rēgibus
    urbs urbem urbis urbī urbe urbēs urbēs urbium urbibus urbibus
    mare mare maris marī marī maria maria marium maribus maribus
    manus manum manūs manuī manū manūs manūs manuum manibus manibus
    cornū cornū cornūs cornū cornū cornua cornua cornuum cornibus cornibus
    diēs diem diēī diēī diē diēs diēs diērum diēbus diēbus
    rēs rem reī reī rē rēs rēs rērum rēbus rēbus
    ācer ācrem ācris ācrī ācrī ācrēs ācrēs ācrium ācribus ācribus
    melius melius meliōris meliōrī meliōre meliōra meliōra meliōrum meliōribus meliōribus
    sōlus sōlum sōlīus sōlī sōlō sōlī sōlōs sōlōrum sōlīs sōlīs
    iēns euntem euntis euntī eunte euntēs euntēs euntium euntibus euntibus
"""


def rows(*tables):
    return [line.split() for table in tables for line in table.strip().splitlines()]


@pytest.fixture(scope="module")
def latin():
    return wofp.load("latin")


def has_reading(parser, form, **wanted):
    readings = (dict(entry.features) for entry in parser.vocabulary.lookup(form))
    return any(
        all(name in found and value in (found[name].atoms or ()) for name, value in wanted.items())
        for found in readings
    )


@pytest.mark.parametrize("forms", rows(ACTIVE, PASSIVE), ids=lambda forms: forms[0])
def test_verbs_conjugate(latin, forms):
    persons = [(per, num) for num in ("sg", "pl") for per in "123"]
    cells = zip(forms, persons, strict=True)
    assert [
        form for form, (per, num) in cells if not has_reading(latin, form, per=per, num=num)
    ] == []


@pytest.mark.parametrize("forms", rows(NOUNS), ids=lambda forms: forms[0])
def test_nouns_and_adjectives_decline(latin, forms):
    cases = [(case, num) for num in ("sg", "pl") for case in ("nom", "acc", "gen", "dat", "abl")]
    cells = zip(forms, cases, strict=True)
    assert [
        form for form, (case, num) in cells if not has_reading(latin, form, case=case, num=num)
    ] == []


def test_other_forms_exist(latin):
    forms = """amā amāte rege cape dīc dūc fac fer ī īte dā sequere amāre amārī regī capī ferre
        ferrī īre īsse amāstī fierī morī amāns dāns amandī eundum amātūrus fīlī serve pulcherrimus
        facillimus ācerrimē fortiter sapienter altius maior peius minōrem plūra"""
    assert [form for form in forms.split() if not has_reading(latin, form)] == []


def test_wrong_forms_do_not(latin):
    forms = """regēbit amiō capunt audībit ferit dīce capiere urbum mara rēgium agrus puere bonior
        pulchrissimus facilissimus hortat volit fīlie amāvō amāit rosābus"""
    assert [form for form in forms.split() if has_reading(latin, form)] == []


def test_a_macron_disambiguates(latin):
    assert latin.parse("Puella venit.").count
    assert latin.parse("Sine puella venit.").count
    assert not latin.parse("Puellā venit.").count


def links(parser, sentence):
    meaning = next(parser.parse(sentence).analyses()).meaning
    names = {node.id: node.predicate for node in meaning.nodes}
    return {f"{names[link.source]} {link.role} {names[link.target]}" for link in meaning.links}


@pytest.mark.parametrize(
    ("sentence", "link"),
    [
        ("Magna cum cura puella scribit.", "magnus ARG1 cūra"),
        ("Puella magna cum cura scribit.", "magnus ARG1 cūra"),
        ("Magnam puella rosam habet.", "magnus ARG1 rosa"),
        ("Arma virumque cano.", "canō patient et"),
        ("Agricola filiae pecuniam dat.", "dō recipient fīlia"),
        ("Dicit puerum puellam amare.", "amō agent puer"),
        ("Puella quam poeta amat cantat.", "amō patient puella"),
        ("Puella cantare potest.", "cantō agent puella"),
        ("Puellam cantantem video.", "cantō agent puella"),
        ("Laudati sumus.", "laudō patient pron"),
        ("Carthago nobis delenda est.", "dēleō agent pron"),
    ],
)
def test_the_natural_reading_comes_first(latin, sentence, link):
    assert link in links(latin, sentence)


@pytest.mark.parametrize(
    "sentences",
    [
        ("Poeta puellam laudat.", "Puellam laudat poeta.", "Puella a poeta laudatur."),
        ("Milites urbem ceperant.", "Urbs a militibus capta erat."),
        ("Puer et puella cantant.", "Puer puellaque cantant."),
    ],
)
def test_paraphrases_have_one_meaning(latin, sentences):
    first, *others = (next(latin.parse(s).analyses()).meaning for s in sentences)
    assert all(first.same_as(other) for other in others)
