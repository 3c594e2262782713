"""Whether a text that was decoded by a guess looks like the languages of that code page."""

import re

_SYLLABLES = (
    "가각간갈감갑값강같개객갱거건걸검것게겠격견결겸경계고곡곤골곱곳공과관광괴교구국군굴권궤귀규균"
    "그극근글금급기긴길김깊까깨꺼께꼭꽃끄끊끌끝끼나낙난날남납낮내낸냄냉너널넓넘넣네넬넷녀년념노녹"
    "논놀농높놓뇌누눈눌뉴느는늘능늦니닉닌닐님닛다닥단닫달닭담답당대댐더덕던덤덮데덴델도독돌동되된"
    "될됨됩두둘둡뒤듀듈드득든들등디딩따때떤떨또뜻라락란람랍랑래랙랜램랩략량러런럼럽렇레렉렌렛려력"
    "련렬렴령례로록론롤롬롭뢰료루룹류률륨르른를름리릭린릴림립릿링마막만많말망맞매맥맨머먼멈메멘며"
    "면멸명모목몰못무묶문물뮬므미믹민밀밍및바박밖반받발밝방배백밴밸버번벌범법베벤벨벽변별병보복본"
    "볼봄봉부북분불붙뷰브블비빈빌빛빠빼뿐사삭산살삼삽상새색샘생샤서석선설섬섭성세섹센셀셈셋셔션셜"
    "셧소속손솔송쇄쇼수숙순술숨숫쉬슈스슬습승시식신실심십싱쌍써쓰쓴쓸씩아악안않알암압았앙앞애액앤"
    "야약양어억언얼엄업없었에엑엔엘여역연열염였영예오옥온올옮옵와완왕외왼요욕용우운울움워원월웨웹"
    "위윈유육윤율융으은을음응의이익인일읽임입있잉자작잔잘잠잡장재잭저적전절점접정제젝젠져조족존종"
    "좋좌주죽준줄중즈즉즐증지직진질짐집징짜짧째쪽차착찬찰참창찾채책챔처척천철첨첫청체쳐초촉총최추"
    "축출춤충취츠측층치칙친칠침칭카칸칼캐캔커컨컬컴케켓켜코콘콜콤쿨퀀퀴큐크큰클큼키킬킹타탁탄탈탐"
    "탑탕태택탭탱터턴털테텍텐템토톤톨톱통퇴투튜트특튼틀티틱틸팀팅파판팔패팩팬퍼펌페펙편평폐포폭폴"
    "폼표푸풀품풍퓨프플피픽핀필핑하학한할함합항해핵핸했행향허헌험헤헬혀현혈협형호혹혼홀홈화확환활"
    "황회획횟효후훈훨휘휴흐흑흡흥희히힌힘"
)
"""The Hangul syllables in everyday and technical use: under a third of those in KS X 1001."""
_SIGNS = "°±µ§©®™–—\u2018\u2019“”„«»…•·×÷²³¹¼½¾€£¥ºª¿¡‰\xb4\xa0\xad"
_KOREAN = frozenset(_SYLLABLES + _SIGNS + "℃℉≤≥≠\u223c→←↑↓※○●△▲□■◎①②③④⑤㎏㎠㎡㎥㎜㎫㎪㈜λβμΔτ\u3000")
_KOREAN_SHARE = 0.85
"""Of a Korean text's distinct characters, at least this share is in `_KOREAN`."""
_ALPHABETS = ("àâæçéèêëîïôœùûÿ", "áéíñóú", "àáâãçéêíóôõú", "àèéìòóù", "åæéø", "éèëïó", "åéšž")
"""French, Spanish, Portuguese, Italian, Danish and Norwegian, Dutch, Swedish and Finnish."""
_GERMAN = "äöüß"
"""These come with makers' names in any language."""
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f\xa0]{4}"  # Too many in a row for a word in Latin letters.
    r"|(?<![^\x00-/:-@\xa0])[^\x00-\x7f\xa0]{2,3}(?![A-Za-z0-9])"  # A word with no ASCII letter.
    r"|[A-Za-z][¹³¿£¥¼¾±©®º][a-z]|[¹³£¥¼¾][a-z]{3}"  # A sign where a letter belongs.
)


def prefers_korean(text: str) -> bool:
    """Whether to take CP949 for a file that is also valid in Windows-1252.

    Western text that happens to be valid CP949 comes out as Chinese characters and rare
    syllables. Korean text comes out as the signs and syllables of KS X 1001.
    """
    codes = [character.encode("cp949") for character in _NOT_ASCII.findall(text)]
    common: int = sum(0xA1 <= lead <= 0xC8 and trail >= 0xA1 for lead, trail in codes)
    return common * 2 > len(codes)


def looks_korean(text: str) -> bool:
    """Whether text read as CP949 is Korean. One character is too little to tell by.

    >>> looks_korean("밸브"), looks_korean("阀门".encode("gbk").decode("cp949"))
    (True, False)
    """
    characters = _NOT_ASCII.findall(text)
    distinct = set(characters)
    return len(characters) > 1 and len(distinct & _KOREAN) >= _KOREAN_SHARE * len(distinct)


def looks_western(text: str) -> bool:
    """Whether text read as Windows-1252 is in one Western European language.

    >>> looks_western("Größe, 5 °C"), looks_western("Клапан".encode("cp1251").decode("cp1252"))
    (True, False)
    """
    letters = {character.lower() for character in set(text) if not character.isascii()}
    letters -= set(_GERMAN + _SIGNS)
    if "ø" not in text:
        letters.discard("ø")  # The capital alone is the sign for a diameter.
    in_one_alphabet = any(letters <= set(alphabet) for alphabet in _ALPHABETS)
    return in_one_alphabet and not _NOT_WESTERN.search(text)
