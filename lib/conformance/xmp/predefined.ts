// The schemas that PDF/A knows without an extension: those of XMP 2004 for part 1, and of XMP 2005 for later parts.
import { CLAIM_NAMESPACES } from '../../document/claims.js';
import { XMP_NAMESPACES } from '../../document/xmp.js';

/** Names by their value type, between spaces. A name with `+` came in 2005; one with `-` was only in 2004. */
type Members = Readonly<Record<string, string>>;

const ADOBE = 'http://ns.adobe.com/';
const TYPES = `${ADOBE}xap/1.0/sType/`;
const PDFA = 'http://www.aiim.org/pdfa/ns/';

/** By the usual prefix. */
export const NAMESPACES: Readonly<Record<string, string>> = {
  ...XMP_NAMESPACES,
  ...CLAIM_NAMESPACES,
  xmpRights: `${ADOBE}xap/1.0/rights/`,
  xmpBJ: `${ADOBE}xap/1.0/bj/`,
  xmpTPg: `${ADOBE}xap/1.0/t/pg/`,
  xmpDM: `${ADOBE}xmp/1.0/DynamicMedia/`,
  photoshop: `${ADOBE}photoshop/1.0/`,
  crs: `${ADOBE}camera-raw-settings/1.0/`,
  tiff: `${ADOBE}tiff/1.0/`,
  exif: `${ADOBE}exif/1.0/`,
  aux: `${ADOBE}exif/1.0/aux/`,
  xmpG: `${ADOBE}xap/1.0/g/`,
  xmpGImg: `${ADOBE}xap/1.0/g/img/`,
  stDim: `${TYPES}Dimensions#`,
  stEvt: `${TYPES}ResourceEvent#`,
  stFnt: `${TYPES}Font#`,
  stJob: `${TYPES}Job#`,
  stRef: `${TYPES}ResourceRef#`,
  stVer: `${TYPES}Version#`,
  pdfaExtension: `${PDFA}extension/`,
  pdfaSchema: `${PDFA}schema#`,
  pdfaProperty: `${PDFA}property#`,
  pdfaType: `${PDFA}type#`,
  pdfaField: `${PDFA}field#`,
};

/** By prefix. Types that take any text, such as URI and Rational, are listed as text. */
export const SCHEMAS: Readonly<Record<string, Members>> = {
  pdfaid: { integer: 'part', text: 'amd conformance +corr' },
  dc: {
    text: 'coverage identifier source',
    mimetype: 'format',
    'lang alt': 'description rights title',
    'bag text': 'contributor publisher relation subject type',
    'bag locale': 'language',
    'seq text': 'creator',
    'seq date': 'date',
  },
  xmp: {
    text: 'BaseURL CreatorTool +Label Nickname',
    date: 'CreateDate MetadataDate ModifyDate',
    real: '+Rating',
    'bag text': 'Advisory Identifier',
    'alt thumbnail': 'Thumbnails',
  },
  xmpRights: { text: 'Certificate WebStatement', boolean: 'Marked', 'bag text': 'Owner', 'lang alt': 'UsageTerms' },
  xmpMM: {
    text: 'DocumentID InstanceID LastURL Manager ManagerVariant ManageTo ManageUI RenditionClass RenditionParams VersionID',
    integer: 'SaveID',
    resourceref: 'DerivedFrom ManagedFrom RenditionOf',
    'seq resourceevent': 'History',
    'seq version': 'Versions',
  },
  xmpBJ: { 'bag job': 'JobRef' },
  xmpTPg: {
    dimensions: 'MaxPageSize',
    integer: 'NPages',
    'bag font': '+Fonts',
    'seq colorant': '+Colorants',
    'seq text': '+PlateNames',
  },
  pdf: { text: 'Keywords PDFVersion Producer' },
  photoshop: {
    text: `AuthorsPosition CaptionWriter Category City Country Credit Headline Instructions Source State
      -SupplementalCategories TransmissionReference`,
    'bag text': '+SupplementalCategories',
    date: 'DateCreated',
    integer: 'Urgency',
  },
  tiff: {
    text: 'Artist Make Model Software XResolution YResolution',
    integer: `Compression ImageLength ImageWidth Orientation PhotometricInterpretation PlanarConfiguration
      ResolutionUnit SamplesPerPixel YCbCrPositioning`,
    date: 'DateTime',
    'lang alt': 'Copyright ImageDescription',
    'seq integer': 'BitsPerSample TransferFunction YCbCrSubSampling',
    'seq text': 'PrimaryChromaticities ReferenceBlackWhite WhitePoint YCbCrCoefficients',
  },
  exif: {
    text: `ApertureValue BrightnessValue CompressedBitsPerPixel DigitalZoomRatio ExifVersion ExposureBiasValue
      ExposureIndex ExposureTime FlashEnergy FlashpixVersion FNumber FocalLength FocalPlaneXResolution
      FocalPlaneYResolution GPSAltitude GPSAreaInformation GPSDestBearing GPSDestBearingRef GPSDestDistance
      GPSDestDistanceRef GPSDOP GPSImgDirection GPSImgDirectionRef GPSMapDatum +GPSMeasureMode GPSProcessingMethod
      GPSSatellites GPSSpeed GPSSpeedRef GPSStatus GPSTrack GPSTrackRef GPSVersionID ImageUniqueID -MakerNote
      MaxApertureValue RelatedSoundFile ShutterSpeedValue SpectralSensitivity SubjectDistance`,
    integer: `ColorSpace Contrast CustomRendered ExposureMode ExposureProgram FileSource FocalLengthIn35mmFilm
      FocalPlaneResolutionUnit GainControl GPSAltitudeRef GPSDifferential -GPSMeasureMode LightSource MeteringMode
      PixelXDimension PixelYDimension Saturation SceneCaptureType SceneType SensingMethod Sharpness
      SubjectDistanceRange WhiteBalance`,
    date: 'DateTimeDigitized DateTimeOriginal GPSTimeStamp',
    gpscoordinate: 'GPSDestLatitude GPSDestLongitude GPSLatitude GPSLongitude',
    'lang alt': 'UserComment',
    'seq integer': 'ComponentsConfiguration ISOSpeedRatings SubjectArea SubjectLocation',
    'oecf/sfr': 'OECF SpatialFrequencyResponse',
    flash: 'Flash',
    cfapattern: 'CFAPattern',
    devicesettings: 'DeviceSettingDescription',
  },
};

export const SCHEMAS_OF_2005: Readonly<Record<string, Members>> = {
  aux: { text: 'Lens SerialNumber' },
  crs: {
    text: 'CameraProfile RawFileName ToneCurveName Version WhiteBalance',
    boolean: 'AutoBrightness AutoContrast AutoExposure AutoShadows HasCrop HasSettings',
    integer: `BlueHue BlueSaturation Brightness ChromaticAberrationB ChromaticAberrationR ColorNoiseReduction Contrast
      CropUnits GreenHue GreenSaturation LuminanceSmoothing RedHue RedSaturation Saturation Shadows ShadowTint
      Sharpness Temperature Tint VignetteAmount VignetteMidpoint`,
    real: 'CropAngle CropBottom CropHeight CropLeft CropRight CropTop CropWidth Exposure',
    'seq text': 'ToneCurve',
  },
  xmpDM: {
    text: `absPeakAudioFilePath album altTapeName artist audioChannelType audioCompressor audioSampleType composer
      copyright engineer fileDataRate genre instrument key logComment pullDown relativePeakAudioFilePath scaleType
      scene shotLocation shotName speakerPlacement stretchMode tapeName timeSignature videoAlphaMode videoColorSpace
      videoCompressor videoFieldOrder videoFrameRate videoPixelAspectRatio videoPixelDepth`,
    boolean: 'loop videoAlphaUnityIsTransparent',
    integer: 'audioSampleRate trackNumber',
    real: 'numberOfBeats tempo',
    date: 'audioModDate metadataModDate releaseDate shotDate videoModDate',
    time: 'duration introTime outCue relativeTimestamp',
    timecode: 'altTimecode startTimecode',
    beatsplicestretch: 'beatSpliceParams',
    colorant: 'videoAlphaPremultipleColor',
    dimensions: 'videoFrameSize',
    projectlink: 'projectRef',
    resamplestretch: 'resampleParams',
    timescalestretch: 'timeScaleParams',
    'bag media': 'contributedMedia',
    'seq marker': 'markers',
  },
};

type Structures = Readonly<Record<string, readonly [prefix: string, fields: Members]>>;

export const STRUCTURES: Structures = {
  cfapattern: ['exif', { integer: 'Columns Rows', 'seq integer': 'Values' }],
  devicesettings: ['exif', { integer: 'Columns Rows', 'seq text': 'Settings' }],
  dimensions: ['stDim', { real: 'h w', text: 'unit' }],
  flash: ['exif', { boolean: 'Fired Function RedEyeMode', text: 'Mode Return' }],
  job: ['stJob', { text: 'id name url' }],
  'oecf/sfr': ['exif', { integer: 'Columns Rows', 'seq text': 'Names Values' }],
  resourceevent: ['stEvt', { text: 'action instanceID parameters softwareAgent', date: 'when' }],
  resourceref: [
    'stRef',
    { text: 'documentID instanceID manager managerVariant manageTo manageUI renditionClass renditionParams versionID' },
  ],
  thumbnail: ['xmpGImg', { integer: 'height width', text: 'format image' }],
  version: ['stVer', { text: 'comments modifier version', date: 'modifyDate', resourceevent: 'event' }],
};

export const STRUCTURES_OF_2005: Structures = {
  beatsplicestretch: ['xmpDM', { boolean: 'useFileBeatsMarker', real: 'riseInDecibel', time: 'riseInTimeDuration' }],
  colorant: [
    'xmpG',
    { text: 'mode swatchName type', real: 'black cyan L magenta yellow', integer: 'A B blue green red' },
  ],
  font: [
    'stFnt',
    {
      text: 'fontFace fontFamily fontFileName fontName fontType versionString',
      boolean: 'composite',
      'seq text': 'childFontFiles',
    },
  ],
  marker: ['xmpDM', { text: 'comment location name target type', any: 'duration startTime' }],
  media: ['xmpDM', { text: 'path track webStatement', time: 'duration startTime', boolean: 'managed' }],
  projectlink: ['xmpDM', { text: 'path type' }],
  resamplestretch: ['xmpDM', { text: 'quality' }],
  time: ['xmpDM', { integer: 'value', text: 'scale' }],
  timecode: ['xmpDM', { text: 'timeFormat timeValue' }],
  timescalestretch: ['xmpDM', { real: 'frameOverlappingPercentage frameSize', text: 'quality' }],
};

/** Each member's type, under its namespace and name joined. */
export function memberTypes(prefix: string, members: Members, is2005: boolean): [string, string][] {
  return Object.entries(members).flatMap(([type, names]) =>
    names
      .split(/\s+/)
      .filter((name) => name[0] !== (is2005 ? '-' : '+'))
      .map((name): [string, string] => [NAMESPACES[prefix] + name.replace(/^[+-]/, ''), type]),
  );
}
