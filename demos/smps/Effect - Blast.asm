; A thud on FM4 under a burst of falling noise. A sound effect for the Sonic 1 driver, written for Megabridge.

Blast_Header:
	smpsHeaderStartSong 1, 1
	smpsHeaderVoice     Voices
	smpsHeaderTempoSFX  $01
	smpsHeaderChanSFX   $02

	smpsHeaderSFXChannel cFM4, Thud, $00, $02
	smpsHeaderSFXChannel cPSG3, Debris, $00, $00

Thud:
	smpsSetvoice        $00
	smpsModSet          $00, $01, -$14, $FF
	dc.b	nA2, $24
	smpsStop

Debris:
	smpsPSGform         $E7
	dc.b	nA4, $03

Debris_Fall:
	smpsPSGAlterVol     $01
	smpsAlterPitch      -3
	dc.b	smpsNoAttack, nA4
	smpsLoop            $00, $0E, Debris_Fall
	smpsStop

Voices:

; $00 A sine that starts as a crunch.
	smpsVcAlgorithm     $03
	smpsVcFeedback      $07
	smpsVcUnusedBits    $00
	smpsVcDetune        $00, $00, $00, $00
	smpsVcCoarseFreq    $01, $00, $01, $03
	smpsVcRateScale     $00, $00, $00, $00
	smpsVcAttackRate    $1F, $1F, $1F, $1F
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $09, $0A, $0D, $0D
	smpsVcDecayRate2    $0D, $06, $0A, $0A
	smpsVcDecayLevel    $02, $06, $08, $08
	smpsVcReleaseRate   $0A, $08, $08, $08
	smpsVcTotalLevel    $00, $1C, $14, $08
